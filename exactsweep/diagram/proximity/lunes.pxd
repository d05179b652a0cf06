cimport cython

from ...kernel.arithmetic.intervals_in_doubles cimport Intervals
from ...kernel.sites.distances cimport Distances
from ...kernel.sites.queries cimport Queries
from .ball_tree cimport BallTree

cdef Intervals intervals
cdef int NONE, UNCERTAIN, LEAF, LONG_SEARCH, BEAT


@cython.final
cdef class OpenDisk:
    cdef object geometry
    cdef Distances distances
    cdef Queries queries
    cdef int center, border
    cdef double lower, upper

    cdef void move(self, int center, int border) noexcept
    cdef bint may_hold(self, int site) noexcept
    @cython.locals(order=int)
    cdef bint holds(self, int site) except -1


@cython.final
cdef class Lunes:
    cdef object geometry
    cdef int count
    cdef OpenDisk first, second
    cdef const int[::1] starts, neighbors
    cdef int[::1] seen, stack
    cdef BallTree _tree

    cpdef BallTree tree(self)
    @cython.locals(ends="const int[::1]", kept="int[::1]", at=int)
    cpdef empty(self, pairs)
    cdef bint _is_in(self, int site) except -1
    @cython.locals(done=int, filled=int, steps=int, at=int)
    cdef int _search_round(self, int p, int search) except -1
    @cython.locals(middle=int, tree=BallTree)
    cdef bint _search(self, int start, int end) except -1
