cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Triple
from .numbered cimport Sites

ctypedef Py_ssize_t Index

cdef int SPARE
cdef double SMALLEST, NOT_A_NUMBER, CLEAR_OF_DOUBLES, CLEAR_OF_PAIRS, LARGEST_COORDINATE
cdef double SMALLEST_TAME_COORDINATE

cdef inline double _plain(double high, double low) noexcept


@cython.final
cdef class GrowingSites:
    cdef public int count
    cdef readonly object frame, denominator, shift
    cdef readonly Sites sites
    cdef double factor
    cdef double[::1] high, low, plain

    cpdef reserve(self, Index count)
    cdef inline int _put(self, Index at, double x, double x_low, double y, double y_low) except -1
    @cython.locals(is_exact=bint)
    cpdef bint put_doubles(self, Index at, double x, double y) except -1
    cpdef int put_beside(self, Index at, Index site, double across, double up) except -1
    cpdef int put_between(self, Index at, int p, int q, double share) except -1
    cdef Triple _between(self, int i, int j, double share) noexcept
    cpdef bint are_same(self, int p, int q) except -1
    cpdef (double, double) step(self, Index p, Index q) except *
    @cython.locals(area=double)
    cpdef double twice_area(self, int p, int q, int r) except? -1
