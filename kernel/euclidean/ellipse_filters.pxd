from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef Intervals intervals
cdef Span _term(Span xx, Span xy, Span yy, Spans a, Spans b, Spans c) noexcept
cpdef int in_disk(Span xx, Span xy, Span yy, Spans a, Spans b, Spans c) noexcept
