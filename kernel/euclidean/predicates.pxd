cimport cython

from ..arithmetic cimport balls, turn_filters, wide_filters
from . cimport double_double, estimates, filters, in_limbs
from ..arithmetic.balls cimport Triple
from ..smooth.disks cimport DiskPredicates

cdef int BREAKPOINT, IN_DISK, TOP_SITE, TOP_TOP, FLOAT, DOUBLE_DOUBLE, LIMBS, EXACT, UNCERTAIN
cdef int ORIENTATION, HAS_BALL, HAS_EXACT


@cython.final
cdef class EuclideanPredicates(DiskPredicates):
    cdef int[::1] known
    cdef double[::1] top_balls
    cdef dict exact_tops

    cdef inline int _in_disk(self, int p, int q, int r, int s) noexcept
    @cython.locals(attempt=int)
    cdef int _wide_in_disk(self, int p, int q, int r, int s) noexcept
    @cython.locals(answer=int)
    cdef int _close_in_disk(self, int p, int q, int r, int s) except -2
    @cython.locals(left=bint, right=bint)
    cdef inline int _plain_side(self, int p, int q, int r) noexcept
    @cython.locals(answer=int)
    cdef int _close_side(self, int p, int q, int r) except -2
    cdef inline (double, double) _gap(self, int p, int origin) noexcept
    cdef int _compare_exact_tops(self, int event, int other) except -2
    cdef int _compare_exact_top_to_site(self, int event, int site) except -2
    cdef Triple _top_ball(self, int event) except *
    cdef tuple _exact_top(self, int event)
