cimport cython

cdef double UNBOUNDED

cpdef double slope(double t, double p) noexcept
@cython.locals(factors=int)
cdef inline double _slope(double t, double p) noexcept
cdef inline double _fall(
    double t, double step, double near, double far, double p, double resolution
) noexcept
cdef inline double _bend(
    double t, double step, double near, double far, double p, double resolution
) noexcept
cdef double _reach(double at) noexcept
cpdef double next_guess(
    double at, double value, double rate, double low, double high, double stride
) noexcept
cdef double _on_bisector(
    double ex, double x, double y, double lead, double p, double resolution, int rounds
) noexcept
cdef (double, double) _slide(
    double ex, double ey, double cx, double cy, double dx, double dy, double x, double y,
    double p, double resolution, int rounds,
) noexcept
@cython.locals(steep=bint)
cpdef (double, double) guess_crossing(
    double ex, double ey, double cx, double cy, double dx, double dy, double x, double y,
    double p, double resolution, int rounds,
) noexcept
cpdef (double, double) guess_center(
    double ax, double ay, double bx, double by, double x, double y,
    double p, double resolution, int rounds,
) noexcept
