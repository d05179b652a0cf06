cimport cython

from ...kernel.queries cimport Queries
from ...kernel.sites cimport Sites

cdef int NONE, BEAT


@cython.final
cdef class TriangleLocator:
    cdef readonly Sites sites
    cdef const int[::1] corners, twins
    cdef int[::1] first
    cdef int triangle
    cdef unsigned int chance

    @cython.locals(at=int)
    cdef void _note_first_triangles(self) noexcept
    @cython.locals(order="const int[::1]", found="int[::1]", step=int)
    cpdef holders(self, Queries queries)
    @cython.locals(entered=int, base=int, corner=int, half=int, leaving=int, touched=int, shared=int)
    cdef int _walk(self, Queries queries) except -2
