cimport cython

from .sites cimport Sites


@cython.final
cdef class SweepIndex:
    cdef Sites sites
    cdef int axis, slabs, lanes
    cdef double start, side, slab_density, lane_density
    cdef int[::1] first

    cdef _count_sites(self)
    cdef inline int _slab(self, double position) noexcept
    cpdef int sites_before(self, double position) noexcept
    cpdef int lane(self, int site) noexcept
