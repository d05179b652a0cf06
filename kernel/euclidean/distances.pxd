cimport cython

from ..arithmetic cimport balls
from ..sites cimport query_filters
from ..sites.distances cimport Distances
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from ..sites.queries cimport Queries
from . cimport double_double

cdef Intervals intervals


cdef class EuclideanDistances(Distances):
    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Span key(self, int site) noexcept
    cdef int compare_closely(self, Queries queries, int p, int q) noexcept


cdef class EllipseDistances(Distances):
    cdef Span xx, xy, yy, lean_x, lean_y

    cpdef Span between(self, Spans p, Spans z) noexcept
