cimport cython

from .. cimport intervals
from ..distances cimport Distances
from ..intervals cimport Span, Spans
from . cimport filters


cdef class LpDistances(Distances):
    cdef int m, k

    cdef Span _power_sum(self, Spans p, Spans z) noexcept
    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Span key(self, int site) noexcept
