cimport cython

cdef int NONE


@cython.final
cdef class Subdivision:
    cdef int half_edge_count, vertex_count
    cdef readonly int[::1] site, origin, next, corners

    cpdef int add_edge(self, int left, int right) except -1
    cpdef int add_vertex(self, int first, int second, int third) except -1
