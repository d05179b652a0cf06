cimport cython

from ..smooth.disks cimport DiskPredicates
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from . cimport ellipse_filters, estimates
from ..formulas.programs cimport Program

cdef Intervals intervals
cdef int BREAKPOINT, ESTIMATE, EXACT, FLOAT, IN_DISK, TOP_SITE, TOP_TOP, UNCERTAIN


cdef class EllipsePredicates(DiskPredicates):
    cdef object form
    cdef dict tops
    cdef double stretch, shear
    cdef Span xx, xy, yy
    cdef Program determinant

    cdef Spans _offset(self, int p, int origin, double zoom) noexcept
    @cython.locals(answer=int)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    cpdef double estimate_rise(self, int p, int q, int r) except? -1
    cpdef int estimate_breakpoint_side(self, int p, int q, int r) except -2
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cpdef enclose_top(self, int event, int p, int q, int r)
    cpdef int compare_close_tops(self, int event, int other) except -2
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
