cimport cython

from ..degeneracy.interfaces cimport ShutePredicates
from .event_queue cimport EventQueue
from .front cimport Front, Search
from .graph cimport Graph

cdef int NONE


@cython.final
cdef class ShuteSweep(Search):
    cdef ShutePredicates predicates
    cdef object observer
    cdef int site_count, dummy
    cdef Graph graph
    cdef Front active
    cdef EventQueue inactivations

    @cython.locals(p=int)
    cpdef Graph run(self)
    cdef int inactivate_before(self, int p) except -1
    cdef int activate(self, int p) except -1
    cdef int inactivate(self, int node) except -1
    cdef update_record(self, int node)
