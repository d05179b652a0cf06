cimport cython

from .rough_ranks cimport RoughRanks

ctypedef long long Long

cdef int FEW, INDEX_BITS, MOST_LEVELS, LAST_ROUND
cdef const int[::1] CURVE

cpdef int[::1] insertion_order(const double[::1] places)
@cython.locals(count=int, at=int, levels=int, order="int[::1]", keys="long long[::1]", x=int, y=int,
               across=RoughRanks, up=RoughRanks, is_even=bint, longest=double, side=double,
               width=double, height=double, lap=Long)
cdef int[::1] _toured(const double[::1] places, bint has_rounds)
@cython.locals(chance=Long, found=Long)
cdef Long _round(Long site) noexcept
@cython.locals(key=Long, level=int, entry=int)
cdef Long _hilbert(int x, int y) noexcept
