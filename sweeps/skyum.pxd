cimport cython

from ..degeneracy.interfaces cimport SkyumPredicates
from .event_queue cimport EventQueue
from .front cimport Front, Search
from .graph cimport Graph

cdef int NONE


@cython.final
cdef class SkyumSweep(Search):
    cdef SkyumPredicates predicates
    cdef object observer
    cdef int site_count
    cdef Graph graph
    cdef readonly Front boundary
    cdef EventQueue triples

    @cython.locals(p=int)
    cpdef Graph run(self)
    cdef int initialize(self) except -1
    cdef int update_up_to(self, int p) except -1
    cdef int add(self, int p, int q) except -1
    cdef int update(self, int q) except -1
    cdef int renew_triples(self, int left, int right) except -1
    cdef inline bint turns_left(self, int q) except -1
