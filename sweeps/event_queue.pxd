cimport cython

from ..degeneracy.interfaces cimport EventOrder

cdef int NONE, STRIDE, ABSENT, WAITING


@cython.final
cdef class EventQueue:
    cdef EventOrder order
    cdef int site_count, reached, size, capacity
    cdef long long steps
    cdef int[::1] waiting, heap, place, next, before

    cdef _grow(self, int size)
    cpdef insert(self, int event)
    cpdef discard(self, int event)
    cpdef int pop_before(self, int site) except -2
    cdef inline _step(self)
    cdef int _sift_up(self, int place, int event) except -1
    cdef _sift_down(self, int place, int event)
