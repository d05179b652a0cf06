cimport cython

from .balanced_tree cimport BalancedTree

cdef int NONE, FREE, FINGER_STEPS, UNINDEXED_RUN, FINGERS, PATIENCE_BITS, FINE_BITS


cdef class Search:
    cpdef bint is_before_end(self, int site, int entry, int following) except -1


@cython.final
cdef class Front:
    cdef readonly int first
    cdef int site_count, free, used, capacity, slots
    cdef readonly int[::1] site, before, next
    cdef readonly BalancedTree index
    cdef int[::1] fingers, crowding

    cdef int _grow(self) except -1
    cpdef int insert_after(self, int anchor, int site) except -1
    cpdef void remove(self, int node) noexcept
    cdef inline void _link(self, int node, int successor) noexcept
    cpdef int remember(self, int lane, int node) except -1
    cpdef int find(self, Search search, int site, int lane) except -2
    cdef inline int _slot(self, int lane, int step) noexcept
    cdef inline int _finger(self, int lane, int step) noexcept
    cdef inline bint _ends_after(self, Search search, int site, int node) except -1
    cdef inline int _walk(self, Search search, int site, int node) except -2
    @cython.locals(steps=int)
    cdef int _descend(self, Search search, int site) except -2
