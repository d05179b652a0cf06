from ..arithmetic cimport turn_filters

cdef double POWER_ERROR

cpdef int power_depth(
    double ax, double ay, double bx, double by, double cx, double cy,
    double aw, double bw, double cw, double unit,
) noexcept
