cimport cython

from .. cimport balls, intervals, query_filters
from ..distances cimport Distances
from ..intervals cimport Span, Spans
from ..queries cimport Queries
from . cimport double_double


cdef class EuclideanDistances(Distances):
    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Span key(self, int site) noexcept
    cdef int compare_closely(self, Queries queries, int p, int q) noexcept


cdef class EllipseDistances(Distances):
    cdef Span xx, xy, yy, lean_x, lean_y

    cpdef Span between(self, Spans p, Spans z) noexcept
