cimport cython

from ..kernel.sites.numbered cimport Sites
from .segments cimport Segments
from .triangles cimport TriangleMesh

cdef int NONE

@cython.locals(ring="const int[::1]", ends="int[::1]", start=int, size=int, at=int, least=int,
               rightmost=int, is_left=bint)
cpdef inward_sides(Sites sites, corners, list sizes, list holes)


@cython.final
cdef class Interior:
    cdef Segments inserted
    cdef TriangleMesh mesh
    cdef int[::1] sides, is_inside
    cdef readonly int culprit, parts, pieces

    @cython.locals(side=int, p=int, q=int, seed=int, depth=int, edge=int, first=int,
                   stack="int[::1]", is_whole="int[::1]", is_misplaced=bint)
    cpdef int flood(self) except -1
    @cython.locals(name="const int[::1]", found="int[::1]", size=int, edge=int)
    cpdef triangles(self, names)
    @cython.locals(found="int[::1]", size=int, edge=int)
    cpdef border(self)
