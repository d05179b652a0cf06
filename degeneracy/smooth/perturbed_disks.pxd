from ...kernel.disks cimport DiskPredicates
from ...kernel.sites cimport Sites
from ...kernel.sweep_index cimport SweepIndex
from ..interfaces cimport SkyumPredicates


cdef class PerturbedDisks(SkyumPredicates):
    cdef DiskPredicates disks
    cdef Sites sites
    cdef SweepIndex index
    cdef readonly bint met_tie

    cpdef bint level(self, int p, int q) except -1
    cpdef bint left_of_breakpoint(self, int p, int q, int r) except -1
    cpdef bint schedule_top(self, int event, int p, int q, int r) except -1
    cpdef bint earlier(self, int event, int other) except -1
    cpdef bint precedes_site(self, int event, int site) except -1
    cpdef int sites_before(self, int event) except -1
    cpdef double least_key(self, int event) except? -1
    cpdef double greatest_key(self, int event) except? -1
    cpdef int lane(self, int site) except -1
