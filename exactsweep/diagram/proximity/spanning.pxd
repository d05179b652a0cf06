cimport cython

from ...kernel.arithmetic.intervals_in_doubles cimport Intervals
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.questions cimport Question

cdef Intervals intervals
cdef int BEAT, IN_DISK

@cython.locals(ends="const int[::1]", parents="int[::1]", kept="int[::1]", size=int, at=Py_ssize_t)
cpdef kruskal(edges, int count)
cdef inline int _root(int[::1] parents, int site) noexcept


@cython.final
cdef class ByLength:
    cdef Sites sites
    cdef Question excess
    cdef const int[::1] ends
    cdef int[::1] order, spare
    cdef double[::1] lows, highs

    @cython.locals(at=Py_ssize_t)
    cdef _enclose(self, Question square)
    cdef bint _precedes(self, Py_ssize_t i, Py_ssize_t j) except -1
    @cython.locals(middle=int)
    cdef void _sort(self, int start, int end) except *
    @cython.locals(at=int, left=int, right=int)
    cdef void _merge(self, int start, int middle, int end) except *
