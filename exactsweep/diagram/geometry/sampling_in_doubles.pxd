cimport cython
from libc cimport math

ctypedef (double, double, double, double) Quadruple

cdef double UNBOUNDED


cdef class Curve:
    cdef public bint noisy
    cdef double longest

    cdef Quadruple at(self, double t, double x) noexcept
    cdef double middle(self, double low, double high) noexcept
    cdef int inflections(self, double low, double x, double high, double u) noexcept


@cython.final
cdef class Sampler:
    cdef double left, bottom, right, top, tolerance, x, y, across, up
    cdef readonly list found

    cpdef int add(self, double t, double x, double y) except -1
    @cython.locals(pending=list, t=double, u=double, v=double, next_across=double, next_up=double,
                   x=double, y=double, across=double, up=double, close=bint)
    cpdef follow(self, Curve curve, double low, double high)

cdef double _tangent(double x, double y, double u, double v) noexcept
cdef double _height(double length, double first, double second, int inflections) noexcept
