cimport cython

from ..sites.distances cimport Distances
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from .filters_in_doubles cimport Tape

cdef Intervals intervals


cdef class GaugeDistances(Distances):
    cdef Tape tape

    @cython.locals(size=Span, unit=Spans)
    cpdef Span between(self, Spans p, Spans z) noexcept
