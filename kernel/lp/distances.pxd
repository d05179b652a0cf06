cimport cython

from ..sites.distances cimport Distances
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from . cimport filters_in_doubles as filters

cdef Intervals intervals


cdef class LpDistances(Distances):
    cdef int m, k
    cdef filters.LpFilters filters

    cdef Span _power_sum(self, Spans p, Spans z) noexcept
    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Span key(self, int site) noexcept
