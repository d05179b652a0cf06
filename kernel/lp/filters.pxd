cimport cython

from .. cimport intervals
from ..intervals cimport Span, Spans

cdef int UNCERTAIN
cdef double UNBOUNDED, CONTRACTION, REACH

cpdef Span raised(Span t, int m, int k) noexcept
cdef Span slope(Span t, int m, int k) noexcept
cdef Span lead(Span z, Span site, int m, int k) noexcept
cdef Span lead_slope(Span z, Span site, int m, int k) noexcept
cpdef Span depth(Spans z, Spans site, int m, int k) noexcept
cpdef Span norm(Spans z, Spans site, int m, int k) noexcept
@cython.locals(agree=bint)
cpdef int nearer_pair(Span a, Span b, Span c, Span d) noexcept
cpdef Span rise(Spans z, int m, int k) noexcept
cdef Span mix(double u, Span a, double v, Span b) noexcept
@cython.locals(z=Spans)
cpdef double center_radius(Spans a, Spans b, double x, double y, int m, int k) noexcept
