cimport cython

from ..degeneracy.interfaces cimport SegmentPredicates
from ..kernel cimport mesh

cdef int STRIDE, SMALL, ATTEMPTS


@cython.final
cdef class Cavity:
    cdef SegmentPredicates predicates
    cdef int count, capacity, outside, used
    cdef long long chance
    cdef public int[::1] ring
    cdef readonly int[::1] corners, twins
    cdef int[::1] before, after, order, stack, is_stacked

    cpdef reserve(self, int count)
    cpdef int triangulate(self, int count) except -1
    cdef inline void _link(self, int edge, int other) noexcept
    cdef int _add_triangle(self, int i, int j, int k, int across) noexcept
    cdef inline bint _in_disk(self, int i, int j, int k, int other) except -1
    @cython.locals(first=int)
    cdef int _turn(self, int edge) except -2
    @cython.locals(edge=int)
    cdef int _cut_from_the_segment(self) except -1
    @cython.locals(apex=int, other=int)
    cdef int _cut(self, int start, int end, int across) except -1
    @cython.locals(last=int)
    cdef bint _is_a_dip(self, int at) except -1
    cdef int _random(self, int below) noexcept
    @cython.locals(last=int, at=int, left=int, pick=int, step=int)
    cdef int _insert_at_random(self) except -1
    @cython.locals(depth=int)
    cdef int _insert(self, int at) except -1
    cdef bint _is_illegal(self, int edge) except -1
    @cython.locals(edge=int)
    cdef bint _turns_left(self) except -1
    cdef inline int _push(self, int edge, int depth) noexcept
    @cython.locals(depth=int, edge=int)
    cdef int _legalize(self) except -1
