from ...kernel cimport balls
from ...kernel.sites cimport Sites
from ...kernel.polygons.squares cimport SquarePredicates
from ...kernel.sweep_index cimport SweepIndex
from ..interfaces cimport ShutePredicates


cdef class OrderedSquares(ShutePredicates):
    cdef Sites sites
    cdef SquarePredicates squares
    cdef SweepIndex index

    cpdef bint below(self, int p, int q) except -1
    cpdef bint schedule_inactivation(self, int event, int r, int p, int q) except -1
    cpdef bint earlier(self, int event, int other) except -1
    cpdef bint precedes_site(self, int event, int site) except -1
    cdef inline int _site(self, int event) noexcept
    cpdef int sites_before(self, int event) except -1
    cpdef int lane(self, int site) except -1
