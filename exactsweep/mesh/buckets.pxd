cimport cython
from libc cimport math

cdef int NONE, COUNT, MIDDLE


@cython.final
cdef class Buckets:
    cdef int[::1] first, last, entries
    cdef int used, size, stamp, least, free

    @cython.locals(bucket=int, entry=int)
    cdef int push(self, int triangle, int stamp, double key) except -1
    cdef int pop(self) noexcept
