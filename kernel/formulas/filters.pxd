cimport cython

from ..arithmetic.intervals_in_doubles cimport Span

ctypedef Py_ssize_t Index

cdef int UNCERTAIN, INPUT, DIFFERENCE, ADD, SUBTRACT, MULTIPLY, MAGNITUDE
cdef double TINY, UNBOUNDED

cdef Span leaf(double value) noexcept
cdef Span constant(double nearest) noexcept
cdef Span total(double a, double a_size, double b, double b_size) noexcept
cdef Span difference(double a, double a_size, double b, double b_size) noexcept
cdef Span product(double a, double a_size, double b, double b_size, double tiny) noexcept
cdef double error_bound(double size, double factor) noexcept


@cython.final
cdef class Column:
    cdef const double[:] values


@cython.final
cdef class PolynomialFilter:
    cdef const int[::1] code
    cdef list columns
    cdef Index rows, steps, output
    cdef double[::1] values, sizes
    cdef double factor

    @cython.locals(nearest=double, at=Index)
    cdef _fill(self, Index start, value)
    @cython.locals(step=Index, at=Index, i=Index, j=Index, k=Index, first=Column, second=Column,
                   values="double[::1]", sizes="double[::1]", tiny=double)
    cpdef int run(self, Index start, Index count) except -1
    cpdef Span enclosure(self, Index row) noexcept
    @cython.locals(value=double, bound=double, side=int)
    cpdef int sign(self, Index row) noexcept
    @cython.locals(k=Index, doubts=int, answer=int)
    cdef int signs(self, signed char[::1] found, Index start, Index count) except -1
