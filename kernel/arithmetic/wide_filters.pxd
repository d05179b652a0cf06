cimport cython

from . cimport turn_filters

ctypedef (double, double, int) Spread

cdef int NO_STEPS
cdef double WIDE_ERROR, STEP, INVERSE_STEP, SMALLEST, LARGEST, UNBOUNDED, NOT_A_NUMBER

@cython.locals(steps=int)
cdef Spread _widened(double gap) noexcept
cdef double _factor(int steps) noexcept
cdef Spread _sum(Spread a, Spread b) noexcept
cdef Spread _product(Spread a, Spread b) noexcept
cdef Spread _lift(Spread x, Spread y) noexcept
cdef Spread _cross(Spread a, Spread b, Spread c, Spread d) noexcept
cdef int _sign(Spread a) noexcept
cpdef int orientation(double ax, double ay, double bx, double by) noexcept
cpdef int v_distance_order(double px, double py, double qx, double qy) noexcept
cpdef int in_disk(double ax, double ay, double bx, double by, double cx, double cy) noexcept
cpdef (Spread, Spread, Spread) center(double ax, double ay, double bx, double by) noexcept
