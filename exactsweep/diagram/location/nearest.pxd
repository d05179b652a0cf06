cimport cython

from ...kernel.sites.distances cimport Distances
from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span
from ...kernel.sites.queries cimport Queries

cdef Intervals intervals
cdef int NONE, UNCERTAIN, HUB, LEAF, LONG_WALK, BEAT
cdef double UNBOUNDED


@cython.final
cdef class Locator:
    cdef object geometry
    cdef Distances distances
    cdef Queries queries
    cdef int count, best
    cdef const int[::1] starts, neighbors
    cdef double[::1] radii
    cdef double lower, upper
    cdef bint doubtful, is_tied

    @cython.locals(order="const int[::1]", found="int[::1]", step=int)
    cpdef owners(self, Queries queries)
    @cython.locals(found="int[::1]", site=int)
    cpdef nearest_neighbors(self, Queries sites)
    cdef inline void _aim(self, int query, int start) noexcept
    @cython.locals(steps=int, site=int, exactly=bint)
    cdef inline int _walk(self) except -1
    @cython.locals(site=int, at=int)
    cdef int _go_round(self) except -1
    cdef int _gallop(self, int stride, bint exactly) except -1
    cdef inline int _scan(self, int start, int end, bint exactly) except -1
    cdef inline bint _offer(self, int site, bint exactly) except -1
    @cython.locals(order=int)
    cdef int _compare(self, int p, int q) except -2
    cdef Span _distance(self, int site) noexcept
    @cython.locals(middle=int)
    cdef bint _is_too_far(self, int start, int end) noexcept
    cdef int _search_halves(self, int start, int middle, int end, bint exactly) except -1
    cdef int _search(self, int start, int end, bint exactly) except -1
    @cython.locals(radius=double)
    cdef double _radius(self, int center, int start, int end) noexcept
