cimport cython

cdef double UNBOUNDED

cpdef double slope(double t, double p) noexcept
cpdef double next_guess(
    double at, double value, double rate, double low, double high, double stride
) noexcept
cdef double _on_bisector(
    double ex, double ey, double x, double y, double p, double resolution, int rounds
) noexcept
cdef (double, double) _slide(
    double ex, double ey, double cx, double cy, double x, double y,
    double p, double resolution, int rounds,
) noexcept
@cython.locals(steep=bint)
cpdef (double, double) guess_center(
    double ax, double ay, double bx, double by, double x, double y,
    double p, double resolution, int rounds,
) noexcept
