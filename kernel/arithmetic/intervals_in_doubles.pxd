cimport cython
from libc cimport math

ctypedef (double, double) Span
ctypedef (Span, Span) Spans

cdef int UNCERTAIN
cdef double UNBOUNDED, QUOTIENT_FACTOR, ROOT_FLOOR


@cython.final
cdef class Intervals:
    cdef readonly double inflation, tiny, rounding_error, offset_error

    cpdef Span around(self, double value) noexcept
    cpdef double size(self, Span a) noexcept
    cpdef int sign(self, Span a) noexcept
    cpdef Span ends(self, Span a) noexcept
    cpdef Span add(self, Span a, Span b) noexcept
    cpdef Span subtract(self, Span a, Span b) noexcept
    cpdef Span multiply(self, Span a, Span b) noexcept
    cdef double _shrunk(self, double bound, Span divisor) noexcept
    cpdef Span divide(self, Span a, Span b) noexcept
    @cython.locals(result=Span, bit=int)
    cpdef Span power(self, Span a, int exponent) noexcept
    cpdef Span root(self, Span a, int degree) noexcept
