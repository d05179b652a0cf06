cimport cython

from .subdivision cimport Subdivision

cdef int NONE


@cython.final
cdef class NamedEdges:
    cdef readonly Subdivision diagram
    cdef int[::1] table

    @cython.locals(slot=cython.longlong, lesser=cython.longlong, greater=cython.longlong, edge=int)
    cpdef int half_edge(self, int site, int other) except -1
    cpdef int add_vertex(self, int a, int b, int c) except -1
