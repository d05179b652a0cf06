cimport cython
from libc cimport math

ctypedef (double, double, double) Triple
ctypedef (Triple, Triple) Pair

cdef int UNCERTAIN, ADD, DIVIDE, MULTIPLY, ROOT, SIGN, SUBTRACT
cdef double EPSILON, TINY, SMALLEST_PRODUCT, SPLITTER, NOT_A_NUMBER, UNBOUNDED
cdef double INFLATION, CROSS_ERROR, LOW_ERROR, INTERVAL_ERROR, RESIDUAL_FACTOR, DOMINANCE

cpdef (double, double) two_sum(double a, double b) noexcept
cpdef (double, double) two_product(double a, double b) noexcept
cpdef Triple rounded(double high, double low) noexcept
cpdef double size(Triple a) noexcept
cpdef int sign(Triple a) noexcept
cpdef (double, double) interval(Triple a) noexcept
cpdef double nearest(Triple a) noexcept
cpdef Triple add(Triple a, Triple b) noexcept
cpdef Triple subtract(Triple a, Triple b) noexcept
cpdef int compare(
    double high, double low, double radius, double other_high, double other_low, double other_radius
) noexcept
cpdef Triple multiply(Triple a, Triple b) noexcept
cpdef Triple dot(Triple a, Triple b, Triple c, Triple d) noexcept
cpdef Triple cross(Triple a, Triple b, Triple c, Triple d) noexcept
cpdef Triple divide(Triple a, Triple b) noexcept
cpdef Triple square_root(Triple a) noexcept
cdef Triple _with_residual(double high, double low, Triple residual, double divisor) noexcept
@cython.locals(row=int, first=int, second=int, result=int, a=Triple, b=Triple, found=Triple)
cdef void step(int operation, double[::1] steps, int at, int i, int j, int rows) noexcept
