cimport cython

from ..arithmetic cimport balls, turn_filters, wide_filters
from ..arithmetic.balls cimport Pair, Triple
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from ..arithmetic.limbs cimport Limbs
from ..formulas.programs cimport Machine, Program

cdef int UNCERTAIN, ORIENTATION, FLOAT, DOUBLE_DOUBLE, LIMBS, EXACT, INPUT, NONE
cdef Intervals intervals
cdef Program TURN, DOT, CROSS
cdef double SMALLEST_RESULT, LARGEST_RESULT, ZOOMED_SIZE, LEAST_SIZE, NOT_A_NUMBER, CLEAR_FACTOR


@cython.final
cdef class Sites:
    cdef readonly object frame, plain_rows
    cdef readonly int count
    cdef readonly bint doubles, rounded, tame, wide, has_limbs, is_mirrored, is_growing, has_plain
    cdef signed char[::1] is_odd
    cdef readonly const double[::1] keys
    cdef const double[::1] high, low, rough, plain
    cdef Limbs _limbs
    cdef readonly Machine machine
    cdef Triple scale
    cdef double inverse_scale, _unit
    cdef readonly long long[::1] counts
    cdef readonly long long ties
    cdef readonly int decider

    cpdef adopt(self, frame)
    cpdef void note_tie(self, int decider) noexcept
    cpdef int compare_x(self, int p, int q) noexcept
    cpdef int compare_y(self, int p, int q) noexcept
    cpdef int compare_xy(self, int p, int q) noexcept
    @cython.locals(axis=int, i=int, j=int)
    cpdef bint is_greater(self, int p, int q) except -1
    cpdef bint are_equal(self, int i, int j) noexcept
    cpdef int orientation(self, int p, int q, int r) except -2
    cdef int _wide_orientation(self, int p, int q, int r) noexcept
    cpdef int angle(self, int p, int q, int r) except -2
    cpdef int bearing(self, int p, int q, int r, int s) except -2
    cpdef int alignment(self, int p, int q, int r, int s) except -2
    @cython.locals(answer=int)
    cdef int _product(self, int p, int q, int r, int s, bint is_dot) except -2
    cpdef void choose(self, int p, int q, int r, int s) noexcept
    @cython.locals(at=int, inputs=list)
    cpdef int decide(self, Program program, int counter) except -2
    @cython.locals(at=int)
    cpdef int sign_in_limbs(self, Program program) except -2
    @cython.locals(at=int, machine=Machine, is_input=bint)
    cpdef Triple enclose(self, Program program) except *
    @cython.locals(machine=Machine, at=int, i=int, j=int, is_input=bint)
    cdef void _load(self, Program program, int row, int rows) noexcept
    @cython.locals(chosen="const int[::1]", found="double[::1]", first=Py_ssize_t, width=int,
                   across=int, up=int, rows=int, row=int, place=int)
    cpdef nearest_points(self, Program program, arguments)
    cpdef (double, double) offset(self, int p, int origin) noexcept
    cdef inline (double, double) _offset(self, int p, int origin) noexcept
    cdef double _difference(self, int i, int j) noexcept
    cdef inline (double, double) _gap(self, int p, int origin) noexcept
    cpdef double zoom(self, int p, int q, int r, int origin) noexcept
    cdef inline double _reach(self, int p, int origin) noexcept
    cpdef (double, double) zoomed_offset(self, int p, int origin, double zoom) noexcept
    cpdef (double, double) rough_offset(self, int p, int origin) noexcept
    cpdef double fine_turn(self, int p, int q, int r) noexcept
    @cython.locals(bits=cython.longlong, value=cython.longlong, whole=bint, at=Py_ssize_t)
    cpdef double unit(self) noexcept
    cpdef Limbs limbs(self)
    cdef Span interval(self, int i) noexcept
    cpdef Triple ball(self, int i) noexcept
    cdef Triple ball_difference(self, int i, int j) noexcept
    cdef Pair ball_offset(self, int p, int origin) noexcept
    cdef Pair rough_ball_offset(self, int p, int origin) noexcept
    cdef double unscaled(self, Triple a) except? -1
    cdef _enclose_the_scale(self)
    cpdef tuple point(self, int p)
    cpdef tuple exact_offset(self, int p, int origin)
