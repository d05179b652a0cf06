cimport cython

from ..degeneracy.interfaces cimport SkyumPredicates
from .balanced_tree cimport BalancedTree
from .event_queue cimport EventQueue
from .graph cimport Graph

cdef int NONE


@cython.final
cdef class SkyumSweep:
    cdef SkyumPredicates predicates
    cdef int site_count
    cdef Graph graph
    cdef BalancedTree boundary
    cdef EventQueue triples

    @cython.locals(p=int)
    cpdef Graph run(self)
    cdef int initialize(self) except -1
    cdef update_up_to(self, int p)
    cdef int closest_point_to(self, int p) except -2
    cdef inline bint is_left_of_end(self, int p, int q) except -1
    cdef add(self, int p, int q)
    cdef update(self, int q)
    cdef renew_triple(self, int q)
