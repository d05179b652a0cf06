from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from ..formulas cimport enclosures_in_doubles as enclosures
from ..sites.distances cimport Distances
from .sites cimport WeightedSites

cdef Intervals intervals
cdef double UNBOUNDED


cdef class WeightedDistances(Distances):
    cdef WeightedSites weighted
    cdef enclosures.Enclosure enclosure
    cdef int output

    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Span key(self, int site) noexcept
