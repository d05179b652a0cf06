cimport cython

from ..arithmetic cimport balls
from . cimport query_filters
from ..arithmetic.balls cimport Pair, Triple
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from .numbered cimport Sites

cdef Intervals intervals
cdef int UNCERTAIN
cdef double NOT_A_NUMBER, LARGEST_QUERY, CLEAR_OFFSET


@cython.final
cdef class Queries:
    cdef readonly object points, scale, origin
    cdef readonly int count, current
    cdef bint rounded, is_exact
    cdef const double[::1] values
    cdef Triple factor
    cdef double x, y, given_x, given_y

    cpdef void load(self, int at) noexcept
    cpdef Span interval(self, int axis) noexcept
    cdef Triple ball(self, int axis) noexcept
    cdef Pair offset(self, Sites sites, int site) noexcept
    @cython.locals(is_clear=bint)
    cdef (double, double) rough_offset(self, Sites sites, int site) noexcept
    cpdef int side(self, Sites sites, int p, int q) except -2

@cython.locals(values="const double[::1]", keys="long long[::1]", count=Py_ssize_t, at=Py_ssize_t,
               left=double, bottom=double, right=double, top=double, steps=double)
cpdef z_order(places)
@cython.locals(bits=cython.longlong)
cdef long long _spread(double place) noexcept
