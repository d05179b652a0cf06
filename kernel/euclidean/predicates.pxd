cimport cython

from ..arithmetic cimport turn_filters, wide_filters
from . cimport estimates, filters
from ..arithmetic.balls cimport Triple
from ..formulas.programs cimport Program
from ..smooth.disks cimport DiskPredicates
from ..smooth.fine_tops cimport FineTops

cdef int BREAKPOINT, IN_DISK, TOP_SITE, TOP_TOP, FLOAT, DOUBLE_DOUBLE, LIMBS, EXACT, UNCERTAIN
cdef int ORIENTATION, HAS_EXACT
cdef Program DEPTH, V_DISTANCE_GAP, TOP_HEIGHT, TOP_ABOVE_SITE, TOP_GAP


@cython.final
cdef class EuclideanPredicates(FineTops):
    cdef dict exact_tops

    cdef inline int _in_disk(self, int p, int q, int r, int s) noexcept
    @cython.locals(attempt=int)
    cdef int _wide_in_disk(self, int p, int q, int r, int s) noexcept
    @cython.locals(left=bint, right=bint)
    cdef inline int _plain_side(self, int p, int q, int r) noexcept
    cdef inline (double, double) _gap(self, int p, int origin) noexcept
    cdef void _choose(self, int event, int site) noexcept
    cdef tuple _exact_top(self, int event)
