cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple
from . cimport double_double
from .disks cimport DiskPredicates
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef Intervals intervals
cdef double NOT_A_NUMBER
cdef int DOUBLE_DOUBLE, EXACT, FLOAT, IN_DISK, TOP_SITE, TOP_TOP, UNCERTAIN


cdef class RefiningPredicates(DiskPredicates):
    cdef dict refined
    cdef double zoom

    cdef Spans offset(self, int p, int origin) noexcept
    cdef Span estimate_center(self, int p, int q, int r) noexcept
    cdef Spans center(self, int p, int q, int r) noexcept
    cdef Triple fine_level(self, Pair z, Pair site) noexcept
    cdef Pair depth_slopes(self, Spans z, Spans site) noexcept
    cdef Pair _fine_offset(self, int p, int origin) noexcept
    @cython.locals(z=Pair)
    cdef Pair _fine_center(self, Spans box, int p, int q, int r) noexcept
    cpdef (double, double, double) center_offset(self, int p, int q, int r) except *
    @cython.locals(x=Triple, y=Triple)
    cpdef (double, double) nearest_center(self, int p, int q, int r) except *
    cdef int settled(self, int answer, int patience, tuple sites) except -2
    cdef int _order(self, int event, int other, int patience) except -2
    cdef int _order_to_site(self, int event, int site, int patience) except -2
    @cython.locals(z=Pair, stage=int)
    cdef int refined_in_disk(self, int answer, Spans box, int p, int q, int r, int s) except -2
    cpdef int compare_close_tops(self, int event, int other) except -2
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
    cpdef int estimate_order(self, int event, int other) except -2
    cpdef int estimate_order_to_site(self, int event, int site) except -2
