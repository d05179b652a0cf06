cimport cython

from ..kernel.euclidean cimport filters
from ..kernel.sites.numbered cimport Sites
from ..kernel.smooth.disks cimport DiskPredicates
from ..kernel.arithmetic cimport turn_filters
from .triangles cimport TriangleMesh

ctypedef Py_ssize_t Index

cdef int NONE, BEAT, FLOAT, IN_DISK, UNCERTAIN, FAR, UNUSED, AHEAD, ORIENTATION

cdef int _after(int edge) noexcept
cdef int _before(int edge) noexcept


@cython.final
cdef class Triangulator:
    cdef readonly TriangleMesh mesh
    cdef DiskPredicates disks
    cdef object make_disks
    cdef Sites sites
    cdef bint is_tame, is_plain, has_walls
    cdef int[::1] marks, hole, stack, walls
    cdef int stamp, hole_size, border_size, free
    cdef public int last
    cdef long long steps
    cdef double ahead

    @cython.locals(k=int)
    cpdef void start(self, int p, int q, int r) noexcept
    @cython.locals(third=int, side=int, at=int, later=int)
    cpdef bint insert_all(self, const int[::1] order, long long patience) except -1
    @cython.locals(first=int, entered=int)
    cpdef int locate(self, int site) except -1
    cdef inline bint _is_right(self, Index p, Index q, Index site) except -1
    @cython.locals(first=Index)
    cdef bint holds(self, int triangle, int site) except -1
    cdef inline int _filtered(self, Index p, Index q, Index r, Index s) noexcept
    @cython.locals(depth=int, at=int, is_open=bint)
    cdef int dig(self, int seed, int site) except -1
    cdef inline int _take(self, int edge, int depth) except -1
    @cython.locals(at=int, first=int, last=int, shift=int, outer=int, inward=int, outward=int)
    cdef int fill(self, int site) except -1
    cdef void release(self, int triangle) noexcept
    cdef int claim(self) except -1
    @cython.locals(mesh=TriangleMesh, places="int[::1]", size=int, edge=int, at=int, k=int)
    cpdef TriangleMesh finish(self, bint with_twins)
