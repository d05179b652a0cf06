cimport cython

from ...kernel.sites.distances cimport Distances
from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span

cdef Intervals intervals
cdef double UNBOUNDED


@cython.final
cdef class BallTree:
    cdef Distances distances
    cdef readonly const int[::1] order, axes
    cdef double[::1] radii, positions

    cdef Span between(self, int p, int q) noexcept
    @cython.locals(middle=int, at=int)
    cdef double radius(self, int start, int end) noexcept
    @cython.locals(start=int, end=int)
    cpdef int halfway(self, int p, int q) noexcept
