cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from ..formulas cimport enclosures_in_doubles as enclosures

cdef double UNBOUNDED, CONTRACTION, REACH


@cython.final
cdef class Tape:
    cdef Intervals intervals
    cdef enclosures.Enclosure enclosure
    cdef int level_at, across_at, up_at, distance_at

    cdef inline Span _run(self, Spans z, int last) noexcept
    cpdef Span level(self, Spans z) noexcept
    cpdef Span distance(self, Spans z) noexcept
    cpdef Spans gradient(self, Spans z) noexcept
    cdef inline Spans _less(self, Spans z, Spans site) noexcept
    cpdef Span depth(self, Spans z, Spans site) noexcept
    cdef Spans slopes(self, Spans z, Spans site) noexcept
    cdef (double, double, double, double) gap(
        self, double x, double y, double ex, double ey
    ) noexcept
    cpdef Span rise(self, Spans z, Span lowest) noexcept
    cdef double _row(self, double u, double v, Span a, Span b, double less) noexcept
    @cython.locals(z=Spans)
    cpdef double center_radius(self, Spans a, Spans b, double x, double y) noexcept
