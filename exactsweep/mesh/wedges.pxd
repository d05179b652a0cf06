cimport cython
from libc cimport math

from ..kernel.sites.growing cimport GrowingSites
from . cimport triangles
from .triangles cimport TriangleMesh

cdef int NONE
cdef double UNBOUNDED, NEEDLE, ACUTE, FLOOR_SHARE


@cython.final
cdef class Wedges:
    cdef GrowingSites store
    cdef int count
    cdef const int[::1] ends, starts, legs
    cdef int[::1] left
    cdef signed char[::1] is_needle, is_apex
    cdef double[::1] clearances
    cdef readonly double finest

    @cython.locals(edge=int, last=int)
    cpdef survey(self, TriangleMesh mesh, int[::1] walls, int[::1] is_inside, double longest)
    cdef double _distance(self, int site, int p, int q) except? -1
    @cython.locals(right=int, left=int, slope=double)
    cdef int _note(self, int apex, int first, int second) except -1
    cdef inline int _is_on(self, int site, int leg, int[::1] wall_of) noexcept
    @cython.locals(turn=int, site=int, first=int, end=int, at=int, wedge=int)
    cdef int excuse(self, int p, int q, int r, int[::1] wall_of) except -2
    @cython.locals(on_right=int, on_left=int, is_across=bint)
    cdef bint _is_seated(self, int right, int p, int q, int r, int[::1] wall_of) except -1
    @cython.locals(from_p=bint, from_q=bint, share=double, length=double)
    cdef double share(self, int p, int q) except -1
