cimport cython

from ..kernel.sites.numbered cimport Sites
from ..kernel.smooth.disks cimport DiskPredicates
from . cimport triangles
from .triangles cimport TriangleMesh

cdef int STRIDE, SMALL, ATTEMPTS


@cython.final
cdef class Cavity:
    cdef DiskPredicates disks
    cdef Sites sites
    cdef readonly TriangleMesh mesh
    cdef int count, outside
    cdef long long chance
    cdef public int[::1] ring
    cdef int[::1] before, after, order, stack

    cpdef reserve(self, int count)
    cpdef int triangulate(self, int count) except -1
    cdef int _add_triangle(self, int i, int j, int k, int across) noexcept
    cdef int _turn(self, int edge) except -2
    @cython.locals(done=int, waiting=int, apex=int, other=int, side=int)
    cdef int _cut_from_the_segment(self) except -1
    @cython.locals(last=int)
    cdef bint _is_a_dip(self, int at) except -1
    cdef int _random(self, int below) noexcept
    @cython.locals(last=int, at=int, left=int, pick=int, step=int)
    cdef int _insert_at_random(self) except -1
    @cython.locals(depth=int)
    cdef int _insert(self, int at) except -1
    @cython.locals(edge=int)
    cdef bint _turns_left(self) except -1
