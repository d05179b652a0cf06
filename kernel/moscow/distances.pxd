cimport cython
from libc cimport math

from ..sites.distances cimport Distances
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from ..sites.queries cimport Queries

cdef Intervals intervals
cdef int HALVINGS, TERMS
cdef double HALF_TURN, NOT_A_NUMBER

cdef Span least(Span a, Span b) noexcept
cdef Span length(Span x, Span y) noexcept
@cython.locals(total=Span, square=Span, at=int)
cpdef Span angle_of(Span x, Span y) noexcept


cdef class MoscowDistances(Distances):
    cdef const double[::1] rough
    cdef double degree

    cpdef Spans place(self, int site) noexcept
    @cython.locals(whole=double)
    cpdef void aim(self, Queries queries) noexcept
    @cython.locals(apart=Span)
    cpdef Span between(self, Spans p, Spans z) noexcept
