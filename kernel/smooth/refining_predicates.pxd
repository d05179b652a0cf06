from .disks cimport DiskPredicates
from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans

cdef Intervals intervals
cdef int EXACT, FLOAT, IN_DISK, TOP_SITE, TOP_TOP, UNCERTAIN


cdef class RefiningPredicates(DiskPredicates):
    cdef dict refined
    cdef double zoom

    cdef Spans offset(self, int p, int origin) noexcept
    cdef Span estimate_center(self, int p, int q, int r) noexcept
    cdef int settled(self, int answer, int patience, tuple sites) except -2
    cdef int _order(self, int event, int other, int patience) except -2
    cdef int _order_to_site(self, int event, int site, int patience) except -2
    cdef int refined_in_disk(self, int answer, int p, int q, int r, int s) except -2
    cpdef int compare_close_tops(self, int event, int other) except -2
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
    cpdef int estimate_order(self, int event, int other) except -2
    cpdef int estimate_order_to_site(self, int event, int site) except -2
