cimport cython

from ..sites.distances cimport Distances
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef Intervals intervals
cdef int UNCERTAIN
cdef double NOT_A_NUMBER


cdef class LinearDistances(Distances):
    cdef int axis
    cdef const double[::1] terms
    cdef const int[::1] starts

    cdef inline int _class(self, Spans point) noexcept
    cdef inline Span _term(self, int at, Span value) noexcept
    @cython.locals(pair=int, at=int, middle=double, radius=double)
    cpdef Span between(self, Spans p, Spans z) noexcept
