cimport cython

from ..degeneracy.interfaces cimport TwoSweepPredicates
from .front cimport Front, Search
from .named_edges cimport NamedEdges

cdef int NONE, STRIDE, LEFT_TO_RIGHT, RIGHT_TO_LEFT, OPEN_BELOW, OPEN_ABOVE


@cython.final
cdef class ShortestPathMap(Search):
    cdef TwoSweepPredicates predicates
    cdef readonly int site_count, way, bottom
    cdef readonly Front front
    cdef readonly int[::1] met, first_met, corners

    cdef inline int site_of(self, int step) noexcept
    cdef int add_region(self, int step) except -1
    cdef inline void meet(self, int step, int node) noexcept


@cython.final
cdef class HeightOfArc(Search):
    cdef TwoSweepPredicates predicates
    cdef int way, lower, upper



cdef class TwoSweep:
    cdef TwoSweepPredicates predicates
    cdef object observer
    cdef int site_count
    cdef readonly NamedEdges areas

    @cython.locals(left=ShortestPathMap, step=int)
    cpdef run(self)
    cdef inline int add_region(self, ShortestPathMap built, int step) except -1
    @cython.locals(opposite=ShortestPathMap, arc=HeightOfArc, step=int, at=int)
    cdef ShortestPathMap trace_type_1_arcs(self, ShortestPathMap built)
