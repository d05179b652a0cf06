cimport cython

from .sites cimport Sites


@cython.final
cdef class HeightIndex:
    cdef Sites sites
    cdef int slabs
    cdef double bottom, density
    cdef int[::1] first

    cdef _count_sites(self)
    cdef int _slab(self, double y) noexcept
    cpdef int sites_below(self, double y) noexcept
