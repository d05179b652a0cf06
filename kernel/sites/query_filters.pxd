from ..arithmetic.intervals_in_doubles cimport Span

cdef double EPSILON, TINY, DISTANCE_ERROR, SIDE_ERROR

cpdef Span squared_distance(double u, double v, double x, double y) noexcept
cpdef Span side(double px, double py, double qx, double qy, double x, double y) noexcept
