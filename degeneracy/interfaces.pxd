ctypedef (double, double) Keys


cdef class EventOrder:
    cpdef bint earlier(self, int event, int other) except -1
    cpdef bint precedes_site(self, int event, int site) except -1
    cpdef int sites_before(self, int event) except -1
    cpdef Keys keys(self, int event) noexcept
    cpdef int lane(self, int site) except -1


cdef class SkyumPredicates(EventOrder):
    cpdef bint level(self, int p, int q) except -1
    cpdef bint left_of_breakpoint(self, int p, int q, int r) except -1
    cpdef bint schedule_top(self, int event, int p, int q, int r) except -1


cdef class WavefrontPredicates(EventOrder):
    cpdef bint above(self, int q, int a, int b) except -1
    cpdef bint vanish(self, int event, int a, int b, int c) except -1
    cpdef bint is_hidden(self, int q, int w) except -1


cdef class ShutePredicates(EventOrder):
    cpdef bint below(self, int p, int q) except -1
    cpdef bint schedule_inactivation(self, int event, int r, int p, int q) except -1


cdef class TwoSweepPredicates:
    cpdef bint below(self, int p, int q) except -1
    cpdef bint hides(self, int way, int p, int q) except -1
    cpdef bint arc_below(self, int way, int a, int b, int c, int d) except -1
    cpdef bint starts_on_diagram(self, int way, int lower, int upper, int rival) except -1
    cpdef int lane(self, int site) except -1
