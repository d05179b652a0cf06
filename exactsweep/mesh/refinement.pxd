cimport cython
from libc cimport math

from ..kernel.sites.growing cimport GrowingSites
from ..kernel.sites.numbered cimport Sites
from ..kernel.sites.questions cimport Question
from . cimport triangles
from .buckets cimport Buckets
from .insertion cimport Triangulator
from .triangles cimport TriangleMesh
from .wedges cimport Wedges

cdef int NONE, BEAT, ORIENTATION, FAR, CLOSED
cdef double PLAINLY, SAFELY, FINEST_SHARE, SHORTEST

cdef inline int _spoke(int end, int wall, int p, int q) noexcept


@cython.final
cdef class Refiner:
    cdef GrowingSites store
    cdef Sites sites
    cdef TriangleMesh mesh
    cdef Triangulator triangulator
    cdef Wedges wedges
    cdef Buckets queue
    cdef Question quality
    cdef int[::1] walls, is_inside, stamps, wall_of, were_inside
    cdef int given, room, p, q, r
    cdef double slope, largest, reach, shortest, x, y, square, area, product, longest

    @cython.locals(triangle=int)
    cpdef list run(self, double slope, twice_area, int expected)
    @cython.locals(triangle=int, made=int)
    cdef _improve_all(self, int expected)
    @cython.locals(p=int, q=int, r=int, a=double, b=double, c=double, ax=double, ay=double,
                   bx=double, by=double, cx=double, cy=double)
    cdef int _measure(self, Py_ssize_t triangle) except -1
    cdef inline int _excuse(self) except -2
    @cython.locals(is_thin=bint)
    cdef int _judge(self, int triangle) except -1
    cdef inline bint _is_large(self) except -1
    cdef int _push(self, int triangle) except -1
    @cython.locals(at=int, first=int, triangle=int, flaw=int, apex=int, bounds=tuple)
    cdef set _verify(self, twice_area)
    @cython.locals(height=double, across=double, up=double)
    cdef int _improve(self, int triangle) except -1
    cdef int _split(self, int edge, int site) except -1
    @cython.locals(found=int, at=int, longest=double, is_near=bint)
    cdef int _encroached(self, int site) except -2
    @cython.locals(at=int)
    cdef int _fill(self, int site, int wall, int p, int q) except -1
    cdef inline int _inner(self, int at) noexcept
