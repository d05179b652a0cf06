cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple
from ..arithmetic.intervals_in_doubles cimport Intervals, Spans
from ..arithmetic.limbs cimport Limbs
from ..sites.numbered cimport Sites
from . cimport double_double, filters_in_doubles as filters, guesses_in_doubles as guesses

cdef Intervals intervals
cdef int DOUBLE_DOUBLE, FLOAT, IN_DISK, SYMMETRY, UNCERTAIN, ROUNDS, NEWTON_STEPS
cdef double COARSE, FINE, LARGEST_RESIDUAL, NOT_A_NUMBER

cpdef bint are_symmetric(Limbs limbs, int a, int b, int c, int d) noexcept


@cython.final
cdef class Diagonals:
    cdef Sites sites
    cdef int m, k
    cdef filters.LpFilters filters
    cdef double exponent, zoom, shrink

    cdef Spans _offset(self, int site, int p) noexcept
    cdef bint _is_clear_of(self, double x, double y, Spans site) noexcept
    @cython.locals(answer=int, attempt=int)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    cdef inline int _booked(self, int answer, int stage) noexcept
    @cython.locals(z=Spans)
    cdef int _nearer_pair(self, double x, double y, Spans e, Spans c, Spans d) noexcept
    @cython.locals(x=Triple, y=Triple, factor=Triple)
    cdef Pair _ball_offset(self, int site, int p) noexcept
    cdef (double, double) _gradient(self, Pair z, Pair a, Pair b) noexcept
    @cython.locals(z=Pair, answer=int)
    cdef int _closely(self, double x, double y, int p, int q, int r, int s) noexcept
