cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals
from ..sites.numbered cimport Sites
from ..smooth.fine_tops cimport FineTops
from ..sites.questions cimport Question
from .sites cimport WeightedSites

cdef Intervals intervals
cdef int NONE, STRIDE, BREAKPOINT, IN_DISK, ORIENTATION, TOP_SITE, TOP_TOP, DOUBLE_DOUBLE, UNCERTAIN


@cython.final
cdef class AdditivePredicates(FineTops):
    cdef WeightedSites weighted
    cdef Sites table
    cdef Question apartness, waves, vanishing

    cpdef bint is_hidden(self, int q, int wave) except -1
    @cython.locals(at=int)
    cdef void _choose_event(self, int first, int event) noexcept
    @cython.locals(origin="const int[::1]", site="const int[::1]", corners="const int[::1]",
                   leaders="int[::1]", touching=Question, at=int, half=int)
    cpdef coincidences(self, origins, sites, triples, bint may_meet)


cdef int _third(const int[::1] corners, int vertex, int a, int b) noexcept
cdef int _leader(int[::1] leaders, int vertex) noexcept
