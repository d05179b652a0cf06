cimport cython

from ..degeneracy.interfaces cimport WavefrontPredicates
from .event_queue cimport EventQueue
from .front cimport Front, Search
from .subdivision cimport Subdivision

cdef int NONE, GAP


@cython.final
cdef class WavefrontSweep(Search):
    cdef WavefrontPredicates predicates
    cdef object observer
    cdef int site_count
    cdef bint has_head_starts
    cdef Subdivision diagram
    cdef Front wavefront
    cdef EventQueue queue
    cdef int[::1] traced

    @cython.locals(q=int)
    cpdef Subdivision run(self)
    cdef int handle_events_before(self, int q) except -1
    cdef int site_event(self, int q) except -1
    cdef int split_wave(self, int upper, int w, int q, int lane) except -1
    cdef int spike_touch_or_pass_event(self, int entry) except -1
    cdef int reschedule(self, int entry) except -1
    cdef int insert_after(self, int anchor, int site, int half_edge) except -1
    cdef int close_at_infinity(self) except -1
