cimport cython

cdef int NONE


@cython.final
cdef class BalancedTree:
    cdef readonly int root
    cdef readonly int[::1] left, right, parent, height

    cpdef reserve(self, int size)
    cpdef void insert_after(self, int anchor, int node) noexcept
    cpdef void remove(self, int node) noexcept
    cdef inline int _leftmost(self, int node) noexcept
    cdef inline void _replace(self, int node, int other) noexcept
    cdef inline int _height(self, int node) noexcept
    cdef inline void _measure(self, int node) noexcept
    cdef void _rotate_up(self, int node) noexcept
    cdef void _rebalance(self, int node) noexcept
