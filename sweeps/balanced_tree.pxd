cimport cython

cdef int NONE


@cython.final
cdef class BalancedTree:
    cdef readonly int root, first
    cdef int free, used, capacity
    cdef readonly int[::1] site, before, next, left, right, parent, height

    cdef _grow(self)
    cpdef int insert_after(self, int anchor, int site) except -1
    cpdef void remove(self, int node) noexcept
    cdef inline void _link(self, int node, int successor) noexcept
    cdef inline void _replace(self, int node, int other) noexcept
    cdef inline int _height(self, int node) noexcept
    cdef inline void _measure(self, int node) noexcept
    cdef void _rotate_up(self, int node) noexcept
    cdef void _rebalance(self, int node) noexcept
