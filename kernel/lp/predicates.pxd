cimport cython

from . cimport double_double, estimates, filters_in_doubles as filters, guesses_in_doubles as guesses
from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple
from .diagonals cimport Diagonals
from ..smooth.refining_predicates cimport RefiningPredicates
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef Intervals intervals
cdef int BREAKPOINT, FLOAT, ESTIMATE, EXACT, UNCERTAIN, ROUNDS
cdef double RESOLUTION


cdef class LpPredicates(RefiningPredicates):
    cdef object p
    cdef int m, k
    cdef filters.LpFilters filters
    cdef double exponent
    cdef Diagonals diagonals

    cdef Spans center(self, int p, int q, int r) noexcept
    cdef Triple fine_level(self, Pair z, Pair site) noexcept
    cdef Pair depth_slopes(self, Spans z, Spans site) noexcept
    cdef Span estimate_center(self, int p, int q, int r) noexcept
    @cython.locals(answer=int, x=Span, y=Span)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    cpdef double estimate_rise(self, int p, int q, int r) except? -1
    cpdef int estimate_breakpoint_side(self, int p, int q, int r) except -2
    cdef int _plain_side(self, int p, int q, int r) except -2
    @cython.locals(answer=int, x=Span, _=Span)
    cdef int _side(self, int p, int q, int r, int patience) except -2
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cpdef enclose_top(self, int event, int p, int q, int r)
