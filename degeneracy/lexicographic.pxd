cimport cython

from ..kernel.sites.rough_ranks cimport RoughRanks

cdef int STRIDE, SPARE_MAJOR_BITS, FEW


@cython.final
cdef class LexicographicSort:
    cdef int count, major, index_bits, major_bits, minor_bits, room
    cdef RoughRanks along, across
    cdef const double[::1] pairs
    cdef long long[::1] packed
    cdef int[::1] order, spare_order
    cdef double[::1] sorted, spare

    @cython.locals(index=int, repeats="int[::1]", at=int, end=int, start=int)
    cpdef tuple run(self)
    @cython.locals(slab=cython.longlong, lane=cython.longlong, at=int)
    cdef int _pack(self) except -1
    cdef inline bint _follows(self, int at, int other) noexcept
    @cython.locals(width=int, middle=int)
    cdef inline int _merge_sort(self, int start, int end) except -1
    @cython.locals(left=int, right=int, taken=int)
    cdef int _merge(self, int start, int middle, int end) except -1

@cython.locals(at=int, other=int)
cpdef bint are_distinct(const double[::1] pairs) noexcept
