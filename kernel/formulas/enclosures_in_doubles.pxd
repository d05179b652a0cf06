cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals, Span

cdef int UNCERTAIN, INPUT, DIFFERENCE, CONSTANT, ADD, SUBTRACT, MULTIPLY, DIVIDE, ROOT, MAGNITUDE
cdef double UNBOUNDED


@cython.final
cdef class Enclosure:
    cdef readonly Intervals intervals
    cdef const int[::1] code
    cdef double[::1] registers
    cdef int first_input, inputs
    cdef public bint doubts_radicands

    cpdef Span held(self, int at) noexcept
    cdef inline void _set(self, int at, Span value) noexcept
    cpdef void load(self, int at, Span value) noexcept
    cpdef Span run(self, int last) noexcept
    @cython.locals(at=int, found=Span)
    cpdef Span resume(self, int first, int last) noexcept
    cdef inline Span _gap(self, Span a, Span b) noexcept
    cdef Span _of_one(self, int operation, Span a, int degree) noexcept
