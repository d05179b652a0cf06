cdef double EPSILON, TINY, FORM_ERROR

cpdef (double, double) form_interval(
    double a, double b, double c, double d, double e, double f,
    double u, double v, double w, double x, double y, double z,
) noexcept
