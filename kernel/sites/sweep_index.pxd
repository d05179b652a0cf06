cimport cython

from .rough_ranks cimport RoughRanks
from .numbered cimport Sites


@cython.final
cdef class SweepIndex:
    cdef Sites sites
    cdef const double[::1] places
    cdef int axis, slabs, lanes
    cdef RoughRanks along, across
    cdef int[::1] first

    cdef _count_sites(self)
    cdef inline int _slab(self, double position) noexcept
    cpdef int sites_before(self, double position) noexcept
    cpdef int lane(self, int site) noexcept
