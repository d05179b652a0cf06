from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from .queries cimport Queries
from .numbered cimport Sites

cdef Intervals intervals
cdef int UNCERTAIN


cdef class Distances:
    cdef readonly Sites sites
    cdef readonly Spans target

    cpdef Span between(self, Spans p, Spans z) noexcept
    cpdef Spans place(self, int site) noexcept
    cpdef void aim(self, Queries queries) noexcept
    cpdef Span key(self, int site) noexcept
    cdef int compare_closely(self, Queries queries, int p, int q) noexcept
