cimport cython

from .. cimport balls, intervals
from ..balls cimport Pair, Triple
from ..intervals cimport Spans
from ..limbs cimport Limbs
from ..sites cimport Sites
from . cimport double_double, filters, guesses

cdef int DOUBLE_DOUBLE, FLOAT, IN_DISK, SYMMETRY, UNCERTAIN, ROUNDS, NEWTON_STEPS
cdef double COARSE, FINE, LARGEST_RESIDUAL, NOT_A_NUMBER

cpdef bint are_symmetric(Limbs limbs, int a, int b, int c, int d) noexcept


@cython.final
cdef class Diagonals:
    cdef Sites sites
    cdef int m, k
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
