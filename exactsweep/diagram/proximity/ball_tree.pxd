cimport cython

from ...kernel cimport intervals
from ...kernel.distances cimport Distances
from ...kernel.intervals cimport Span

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
