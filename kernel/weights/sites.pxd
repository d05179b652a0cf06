cimport cython

from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef int STRIDE


@cython.final
cdef class WeightedSites:
    cdef readonly Sites table, sites
    cdef readonly int count

    cpdef void choose(self, int argument, int site) noexcept
    cpdef void choose_three(self, int p, int q, int r) noexcept
    @cython.locals(corners="const int[::1]", found="double[::1]", at=Py_ssize_t, height=int)
    cpdef nearest(self, Program program, triples)
