cimport cython

from . cimport balls, turn_filters
from .balls cimport Pair, Triple

cdef int UNCERTAIN, ORIENTATION, FLOAT, DOUBLE_DOUBLE, EXACT
cdef double SMALLEST_RESULT, LARGEST_RESULT


@cython.final
cdef class Sites:
    cdef readonly object frame
    cdef readonly int count
    cdef readonly bint doubles, rounded, tame
    cdef const double[::1] high, keys, low
    cdef Triple scale
    cdef double inverse_scale
    cdef readonly long long[::1] counts

    cpdef int compare_x(self, int p, int q) noexcept
    cpdef int compare_y(self, int p, int q) noexcept
    cpdef int compare_xy(self, int p, int q) noexcept
    cpdef int orientation(self, int p, int q, int r) except -2
    cdef int _close_orientation(self, int p, int q, int r) except -2
    cpdef (double, double) offset(self, int p, int origin) noexcept
    cdef double _difference(self, int i, int j) noexcept
    cdef Triple ball(self, int i) noexcept
    cdef Triple ball_difference(self, int i, int j) noexcept
    cdef Pair ball_offset(self, int p, int origin) noexcept
    cdef double unscaled(self, Triple a) noexcept
    cpdef tuple point(self, int p)
    cpdef tuple exact_offset(self, int p, int origin)
