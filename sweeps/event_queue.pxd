cimport cython

from ..degeneracy.interfaces cimport EventOrder

cdef int NONE, STRIDE, WAITING


@cython.final
cdef class EventQueue:
    cdef EventOrder order
    cdef int site_count, reached, size, capacity, base, shelf, shelves, crowd
    cdef long long steps, by_keys
    cdef int[::1] heap, place, next, before
    cdef double[::1] keys, floors

    cdef int _grow(self, int size) except -1
    cdef void _empty_rings(self, int first) noexcept
    cpdef int insert(self, int event) except -1
    cdef inline void _wait(self, int event, int head) noexcept
    @cython.locals(shelf=int, left=int, half=int)
    cdef inline int _shelf_of(self, double key) noexcept
    cdef int _shelve(self, int event) except -1
    @cython.locals(count=int, place=int)
    cdef int _put_up_shelves(self) except -1
    cdef inline int _open(self, int head, bint shelves) except -1
    cpdef int discard(self, int event) except -1
    cdef inline void _unlink(self, int link) noexcept
    cpdef int pop_before(self, int site) except -2
    cdef inline int _step(self) except -1
    cdef inline int _push(self, int event) except -1
    cdef inline int _fetch_keys(self, int place) except -1
    @cython.locals(before=bint)
    cdef inline bint _earlier(self, int place, int other) except -1
    @cython.locals(before=bint)
    cdef bint _ask(self, int place, int other) except -1
    cdef int _report(self) except -1
    cdef inline void _move(self, int source, int place) noexcept
    cdef inline int _sift_up(self, int place) except -1
    @cython.locals(child=int)
    cdef int _remove(self, int place) except -1
