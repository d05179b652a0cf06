cimport cython

from ..kernel.segments.disks cimport SegmentDisks
from . cimport triangles
from .triangles cimport TriangleMesh

cdef int NONE, BEAT


@cython.final
cdef class SegmentInsertion:
    cdef readonly TriangleMesh mesh
    cdef readonly SegmentDisks disks
    cdef int count, stamp, hole_size, border_size
    cdef int[::1] leaving, marks, hole, stack, border, places

    @cython.locals(chosen="const int[::1]", at=Py_ssize_t, side=int, edge=int)
    cpdef insert_all(self, order)
    cdef int _seed(self, int side) except -1
    @cython.locals(depth=int, at=int, is_known=bint, is_cut=bint)
    cdef bint _dig(self, int seed, int side, bint is_wary) except -1
    cdef bint _keeps_its_middle(self, int edge, int twin, int side) except -1
    @cython.locals(start=int, meetings=int, at=int, after=int, step=int, own=int, other=int,
                   last=int, first=int)
    cdef int _fill(self, int side) except -1
    cdef inline int _slot(self, int at) noexcept
    @cython.locals(edge=int)
    cdef int _add(self, int triangle, int x, int y, int z, int last, bint is_outer) noexcept
    @cython.locals(same="int[::1]", count=int, edge=int, at=int)
    cpdef coincidences(self)

cdef int _root(int[::1] parents, int at) noexcept
