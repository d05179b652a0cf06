cimport cython

from ...kernel.moscow cimport filters_in_doubles as filters
from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span
from ...kernel.moscow.filters_in_doubles cimport Piece
from ...kernel.sites.numbered cimport Sites
from ..interfaces cimport Keys, WavefrontPredicates
from . cimport cases

cdef Intervals intervals
cdef int NONE, GAP, UNCERTAIN, BREAKPOINT, IN_DISK, TOP_SITE, TOP_TOP, FLOAT, SYMMETRY, EXACT
cdef int INNER, OUTER, CENTRAL, CENTER, ALL_PIECES, LISTED
cdef double FULL_TURN


@cython.final
cdef class PerturbedMoscow(WavefrontPredicates):
    cdef Sites sites
    cdef filters.MoscowFilters filters
    cdef readonly object polar, exact, trusting, scale
    cdef readonly int count
    cdef bint off_center
    cdef readonly int[::1] real, shift
    cdef int[::1] events
    cdef readonly double[::1] rough
    cdef double[::1] bounds
    cdef double lanes_in_a_radian
    cdef dict times, vertex_cases, shapes, verdicts
    cdef object congruent
    cdef int slots
    cdef int[::1] recent, listed
    cdef double[::1] recent_found
    cdef Span found, found_radius

    cdef Span _angle(self, int copy, int more_turns) noexcept
    cdef inline int _kind(self, int kind) noexcept
    cpdef _exact_wave(self, int copy, int kind, int side, int more_turns)
    cpdef _time(self, int event)
    cpdef bint _is_negative(self, value, int event, list others) except -1
    cdef list _copies(self, int event)
    cdef Piece _wave(self, int copy, int kind, int side, int more_turns) noexcept
    cdef inline Piece _piece(self, int copy, int piece) noexcept
    cdef int _compare_angles(self, int copy, int more_turns, int other, int other_turns) noexcept
    cdef bint _may_pair(self, int upper, int i, int lower, int j) noexcept
    cdef (int, int) _pieces(self, int copy) noexcept
    @cython.locals(first=cython.longlong, last=cython.longlong)
    cpdef int case(self, int a, int b, int c) except -2
    cdef inline int _order(self, int upper, int lower) noexcept
    @cython.locals(at=int)
    cdef int _search_listed(self, int a, int b, int c) except -2
    cdef int _search(self, int a, int b, int c) except -2
    @cython.locals(verdict=int, root=int)
    cdef int _case_on(self, int a, int b, int c, int i, int j, int k) except -2
    cdef bint _are_copies(self, int event, int other) noexcept
    cdef int _turns_towards(self, int copy, int q) noexcept
