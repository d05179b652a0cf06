cimport cython

from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span

cdef Intervals intervals
cdef Py_ssize_t MOST_PAIRS


@cython.final
cdef class HalfPlanes:
    cdef const double[::1] sites, corners, inner
    cdef int[::1] accounted
    cdef double margin

    @cython.locals(own="const int[::1]", starts="const int[::1]", firsts="const int[::1]",
                   neighbors="const int[::1]", found="int[::1]", ring=Py_ssize_t, site=Py_ssize_t,
                   start=Py_ssize_t, end=Py_ssize_t, at=Py_ssize_t, passes=bint)
    cpdef cleared(self, owners, ring_starts, lists)
    @cython.locals(axis=Py_ssize_t, at=Py_ssize_t)
    cdef bint _follow_box(self, Py_ssize_t site, Py_ssize_t start, Py_ssize_t end) noexcept
    @cython.locals(at=Py_ssize_t, was_near=bint, longer=Span, z_x=Span, z_y=Span, lower=double,
                   upper=double, reach=double)
    cdef bint _follow_bisector(
        self, Py_ssize_t site, Py_ssize_t other, Py_ssize_t start, Py_ssize_t end
    ) noexcept
