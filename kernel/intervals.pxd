cimport cython

ctypedef (double, double) Span
ctypedef (Span, Span) Spans

cdef int UNCERTAIN
cdef double EPSILON, TINY, UNBOUNDED, INFLATION, ROUNDING_ERROR, OFFSET_ERROR, QUOTIENT_FACTOR
cdef double ROOT_FLOOR

cpdef Span around(double value) noexcept
cpdef double size(Span a) noexcept
cpdef int sign(Span a) noexcept
cpdef Span ends(Span a) noexcept
cpdef Span add(Span a, Span b) noexcept
cpdef Span subtract(Span a, Span b) noexcept
cpdef Span multiply(Span a, Span b) noexcept
cdef double _shrunk(double bound, Span divisor) noexcept
cpdef Span divide(Span a, Span b) noexcept
@cython.locals(result=Span, bit=int)
cpdef Span power(Span a, int exponent) noexcept
cpdef Span root(Span a, int degree) noexcept
