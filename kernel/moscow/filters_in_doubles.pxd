cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals, Span

ctypedef (int, int, Span, Span, Span) Piece
ctypedef (Span, Span, Span, Span) Terms
ctypedef (int, Span, Span, Span) Outcome

cdef int UNCERTAIN, INNER, OUTER, CENTRAL, CENTER
cdef Span ZERO, ONE, TWO


@cython.final
cdef class MoscowFilters:
    cdef Intervals intervals

    cdef Span sided(self, int side, Span a) noexcept
    cdef Span affine(self, Span a, Span x, Span b) noexcept
    cdef Span cross(self, Span a, Span b, Span c, Span d) noexcept
    cdef Terms plane(self, Piece wave) noexcept
    cdef Terms gap(self, Terms first, Terms second) noexcept
    cdef int also(self, int verdict, Span value) noexcept
    cdef int inside(self, int verdict, Piece wave, Span r, Span angle, Span unit, Span turn) noexcept
    cdef Terms turns(self, Terms a, Terms b, Terms c, Span r, Span phi) noexcept
    cpdef Outcome delays(self, Piece a, Piece b, Piece c, int branch) noexcept
    cdef int converging(self, int verdict, Terms a, Terms b, Terms c, Span r, Span phi) noexcept
    cdef (int, Span, Span) solve_linearly(self, Terms a, Terms b, Terms c) noexcept
    cdef (int, Span, Span) solve(self, Piece p, Piece q, Piece s, int branch) noexcept
    cpdef Outcome position(self, Piece a, Piece b, Piece c, int branch) noexcept
    cpdef Span arrival(self, Piece wave, Span r, Span angle, bint linear) noexcept
    @cython.locals(linear=bint)
    cpdef (int, Span, Span) meet(self, Piece a, Piece b, Piece c, int branch, Span turn) noexcept
    cpdef (int, Span) reach(self, Piece wave, Span time, Span theta) noexcept
