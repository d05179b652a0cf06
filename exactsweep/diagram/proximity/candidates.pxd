cimport cython

from ...kernel.sites.distances cimport Distances
from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span
from .ball_tree cimport BallTree

cdef Intervals intervals
cdef int LEAF, RECENT, BEAT

@cython.locals(ends="const int[::1]", found="int[::1]", across=Span, up=Span, at=Py_ssize_t)
cpdef along_a_side(Distances distances, edges, sides)


@cython.final
cdef class Candidates:
    cdef BallTree tree
    cdef int count, met, p
    cdef int[::1] hints, recent
    cdef list found

    @cython.locals(wanted="const int[::1]", at=int)
    cpdef of(self, sites)
    @cython.locals(middle=int, at=int)
    cdef int _gather(self, int start, int end) except -1
    cdef bint _is_nearer(self, int at, int other) noexcept
    cdef int _offer(self, int at) except -1
    @cython.locals(tried=int, site=int)
    cdef bint _is_shut_off(self, int at, double radius) noexcept
    cdef bint _shuts_off(self, int site, int at, Span least, double radius) except -1
