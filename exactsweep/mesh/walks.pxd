cimport cython

from ..kernel.sites.queries cimport Queries
from ..kernel.sites.numbered cimport Sites
from .triangles cimport TriangleMesh

cdef int NONE, BEAT


@cython.final
cdef class TriangleLocator:
    cdef readonly Sites sites
    cdef readonly TriangleMesh mesh
    cdef int[::1] leaving
    cdef int triangle
    cdef unsigned int chance

    @cython.locals(order="const int[::1]", found="int[::1]", step=int)
    cpdef holders(self, Queries queries)
    @cython.locals(entered=int, base=int, corner=int, half=int, leaving=int, touched=int, shared=int)
    cdef int walk(self, Queries queries) except -2
