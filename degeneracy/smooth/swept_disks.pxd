from ...kernel.smooth.disks cimport DiskPredicates
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.sweep_index cimport SweepIndex
from ..interfaces cimport Keys, SkyumPredicates


cdef class SweptDisks(SkyumPredicates):
    cdef DiskPredicates disks
    cdef Sites sites
    cdef SweepIndex index
    cdef readonly long long tied_tops

    cpdef bint level(self, int p, int q) except -1
    cpdef Keys keys(self, int event) noexcept
    cpdef int lane(self, int site) except -1
