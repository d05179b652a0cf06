cimport cython

from ..arithmetic cimport balls, doubles, turn_filters
from . cimport double_double, filters

cdef int UNCERTAIN, BEAT
cdef double NOT_A_NUMBER, UNBOUNDED

cdef double _plain(point, int axis) except? -1
cdef int _turn(double px, double py, double qx, double qy, double rx, double ry) noexcept
cdef int _incircle(
    double ax, double ay, double bx, double by, double cx, double cy, double x, double y
) noexcept
cpdef int one_turn(p, q, r) except -2
cpdef int one_incircle(a, b, c, d) except -2
@cython.locals(a="const double[::1]", b="const double[::1]", c="const double[::1]",
               d="const double[::1]", found="signed char[::1]", three=bint, row=Py_ssize_t,
               i=Py_ssize_t, j=Py_ssize_t, k=Py_ssize_t, m=Py_ssize_t)
cpdef signs(list columns, Py_ssize_t count)
