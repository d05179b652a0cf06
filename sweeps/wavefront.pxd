cimport cython

from ..degeneracy.interfaces cimport WavefrontPredicates
from .event_queue cimport EventQueue
from .front cimport Front, Search
from .subdivision cimport Subdivision

cdef int NONE, GAP


cdef class WavefrontSweep(Search):
    cdef WavefrontPredicates predicates
    cdef int site_count
    cdef Subdivision diagram
    cdef Front wavefront
    cdef EventQueue queue
    cdef int[::1] traced

    @cython.locals(q=int)
    cpdef Subdivision run(self)
    cdef handle_events_before(self, int q)
    cdef site_event(self, int q)
    cdef spike_touch_or_pass_event(self, int entry)
    cdef reschedule(self, int entry)
    cpdef bint is_before_end(self, int site, int entry, int following) except -1
    cdef int insert_after(self, int anchor, int site, int half_edge) except -1
    cdef close_at_infinity(self)
