cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef int UNCERTAIN
cdef double UNBOUNDED, CONTRACTION, REACH


@cython.final
cdef class LpFilters:
    cdef Intervals intervals
    cdef int m, k

    cpdef Span raised(self, Span t, int m) noexcept
    cdef Span slope(self, Span t) noexcept
    cdef Span lead(self, Span z, Span site) noexcept
    cdef Span lead_slope(self, Span z, Span site) noexcept
    cpdef Span depth(self, Spans z, Spans site) noexcept
    cpdef Span norm(self, Spans z, Spans site) noexcept
    @cython.locals(agree=bint)
    cpdef int nearer_pair(self, Span a, Span b, Span c, Span d) noexcept
    cpdef Span rise(self, Spans z) noexcept
    cdef Span mix(self, double u, Span a, double v, Span b) noexcept
    @cython.locals(z=Spans)
    cpdef double center_radius(self, Spans a, Spans b, double x, double y) noexcept
