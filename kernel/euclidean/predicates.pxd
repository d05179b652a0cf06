cimport cython

from .. cimport balls, symmetries, turn_filters
from . cimport double_double, filters
from ..balls cimport Triple
from ..disks cimport DiskPredicates
from ..upright_disks cimport UprightDisks

cdef int BREAKPOINT, IN_DISK, TOP_SITE, TOP_TOP, FLOAT, SYMMETRY, DOUBLE_DOUBLE, EXACT, UNCERTAIN
cdef int ORIENTATION, HAS_BALL, HAS_EXACT


cdef class EuclideanPredicates(UprightDisks):
    cdef double[::1] top_balls
    cdef dict exact_tops

    cpdef reserve(self, int capacity)
    @cython.locals(answer=int)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    @cython.locals(answer=int, left=bint, right=bint)
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cdef inline (double, double) _offset(self, int p, int origin) noexcept
    cpdef bint set_top_if_left_turn(self, int event, int p, int q, int r) except -1
    cdef inline void _enclose(self, int event, int q, double ax, double ay, double bx, double by) noexcept
    cdef bint _share_a_disk(self, int event, int other) except -1
    cpdef enclose_top(self, int event, int p, int q, int r)
    @cython.locals(answer=int)
    cpdef int compare_close_tops(self, int event, int other) except -2
    @cython.locals(answer=int)
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
    cdef Triple _top_ball(self, int event) noexcept
    cdef tuple _exact_top(self, int event)
