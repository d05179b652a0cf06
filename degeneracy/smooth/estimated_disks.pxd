cimport cython

from ...kernel.smooth.disks cimport DiskPredicates
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.sweep_index cimport SweepIndex
from ..interfaces cimport Keys, SkyumPredicates

cdef int ESTIMATE, TOP_SITE, TOP_TOP
cdef double UNBOUNDED, LONGEST_EXPONENT, BEYOND, BEYOND_STEP


@cython.final
cdef class EstimatedDisks(SkyumPredicates):
    cdef DiskPredicates disks
    cdef Sites sites
    cdef SweepIndex index
    cdef int[::1] events
    cdef double[::1] tops, logarithms

    cdef inline double _lead(self, int event, int site, double rise) noexcept
    cdef int _grow(self, int size) except -1
    cdef int _file(self, int event) except -1
