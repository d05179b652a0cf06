cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Triple
from .disks cimport DiskPredicates

cdef int HAS_BALL


cdef class FineTops(DiskPredicates):
    cdef int[::1] known
    cdef double[::1] top_balls

    cpdef reserve(self, int capacity)
    cpdef Triple enclose_finely(self, int event) except *
    @cython.locals(at=int)
    cdef Triple top_ball(self, int event) except *
    cdef int order_of_balls(self, int event, int other) except -2
    cdef int order_of_ball_to_site(self, int event, int site) except -2
