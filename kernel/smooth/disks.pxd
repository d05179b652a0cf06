cimport cython

from ..sites.numbered cimport Sites

cdef int NONE, FLOAT, TOP_SITE, TOP_TOP
cdef double NOT_A_NUMBER, UNBOUNDED


cdef class DiskPredicates:
    cdef readonly Sites sites
    cdef int capacity
    cdef public bint has_estimates
    cdef int[::1] triples
    cdef readonly double[::1] bounds

    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cpdef int compare_close_tops(self, int event, int other) except -2
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
    cpdef bint are_alike(self, int p, int q) except -1
    cpdef enclose_top(self, int event, int p, int q, int r)
    cpdef double estimate_rise(self, int p, int q, int r) except? -1
    cpdef int estimate_breakpoint_side(self, int p, int q, int r) except -2
    cpdef int estimate_order(self, int event, int other) except -2
    cpdef int estimate_order_to_site(self, int event, int site) except -2
    cpdef reserve(self, int capacity)
    cpdef tuple triple(self, int event)
    cpdef void set_bounds(self, int event, double lower, double upper) noexcept
    cpdef set_top(self, int event, int p, int q, int r)
    cpdef bint set_top_if_left_turn(self, int event, int p, int q, int r) except -1
    @cython.locals(above=bint, below=bint)
    cdef int order_of_bounds(self, int event, int other) noexcept
    @cython.locals(above=bint, below=bint)
    cdef int order_of_bounds_to_site(self, int event, int site) noexcept
    cpdef int compare_tops(self, int event, int other) except -2
    cpdef int compare_top_to_site(self, int event, int site) except -2
