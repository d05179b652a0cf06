cimport cython

from ..sites.numbered cimport Sites


@cython.final
cdef class WeightedSites:
    cdef readonly Sites table, sites
    cdef readonly int count

    cpdef void choose(self, int argument, int site) noexcept
    cpdef void choose_three(self, int p, int q, int r) noexcept
