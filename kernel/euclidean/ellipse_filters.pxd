from .. cimport intervals
from ..intervals cimport Span, Spans

cdef Span _term(Span xx, Span xy, Span yy, Spans a, Spans b, Spans c) noexcept
cpdef int in_disk(Span xx, Span xy, Span yy, Spans a, Spans b, Spans c) noexcept
