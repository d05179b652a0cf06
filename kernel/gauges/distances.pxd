cimport cython

from .. cimport intervals
from ..distances cimport Distances
from ..intervals cimport Span, Spans
from .filters cimport Tape


cdef class GaugeDistances(Distances):
    cdef Tape tape

    @cython.locals(size=Span, unit=Spans)
    cpdef Span between(self, Spans p, Spans z) noexcept
