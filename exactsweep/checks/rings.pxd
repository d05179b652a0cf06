cimport cython

from ..kernel.sites.numbered cimport Sites
from ..sweeps.front cimport Front, Search

cdef int NONE, STRIDE, NO_LANE


cdef class RingSweep(Search):
    cdef Sites sites
    cdef Front front
    cdef int[::1] after, before, nodes

    @cython.locals(front=Front, site=int, is_outside=bint, left=int, right=int)
    cpdef bint are_apart(self) except -1
    cdef int _side(self, int tail, int site) except -2
    cpdef bint is_before_end(self, int site, int entry, int following) except -1

@cython.locals(corners="int[::1]", at=Py_ssize_t)
cpdef turn_left(Sites sites, triangles)
