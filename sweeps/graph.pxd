cimport cython


@cython.final
cdef class Graph:
    cdef int[::1] corners, ends
    cdef int corner_count, end_count

    cpdef void add_edge(self, int p, int q) noexcept
    cpdef void add_triangle(self, int p, int q, int r) noexcept
