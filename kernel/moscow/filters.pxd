cimport cython

from .. cimport intervals
from ..intervals cimport Span

ctypedef (int, int, Span, Span, Span) Piece
ctypedef (Span, Span, Span, Span) Terms
ctypedef (int, Span, Span, Span) Outcome

cdef int UNCERTAIN, INNER, OUTER, CENTRAL, CENTER
cdef Span ZERO, ONE, TWO

cdef Span sided(int side, Span a) noexcept
cdef Span affine(Span a, Span x, Span b) noexcept
cdef Span cross(Span a, Span b, Span c, Span d) noexcept
cdef Terms plane(Piece wave) noexcept
cdef Terms gap(Terms first, Terms second) noexcept
cdef int also(int verdict, Span value) noexcept
cdef int inside(int verdict, Piece wave, Span r, Span angle, Span unit, Span turn) noexcept
cdef int converging(int verdict, Terms a, Terms b, Terms c, Span r, Span phi) noexcept
cdef (int, Span, Span) solve_linearly(Terms a, Terms b, Terms c) noexcept
cdef (int, Span, Span) solve(Piece p, Piece q, Piece s, int branch) noexcept
cpdef Outcome position(Piece a, Piece b, Piece c, int branch) noexcept
cpdef Span arrival(Piece wave, Span r, Span angle, bint linear) noexcept
@cython.locals(linear=bint)
cpdef (int, Span, Span) meet(Piece a, Piece b, Piece c, int branch, Span turn) noexcept
cpdef (int, Span) reach(Piece wave, Span time, Span theta) noexcept
