cimport cython
from libc cimport math

from . cimport sampling_in_doubles as sampling
from .sampling_in_doubles cimport Quadruple

cdef double UNBOUNDED


cdef class MoscowBisector(sampling.Curve):
    cdef readonly double near, far, angle, turn, apart, first_ray, last_ray
    cdef double rate, side, zero
    cdef bint within

    cdef inline double _wrapped(self, double offset) noexcept
    cdef inline double _from_inner(self, double offset) noexcept
    cdef inline double _gain(self, double offset) noexcept
    @cython.locals(kink=double)
    cdef list _kinks(self, double low, double high)
    @cython.locals(stop=double, start=double, low=double)
    cdef double _ray(self, double way) except? -9
    cdef inline double _handicap(self, double offset) noexcept
    cdef inline double _excess(self, double offset) noexcept
    cdef double radius(self, double offset) noexcept
    cdef Quadruple at(self, double t, double x) noexcept
    cdef double middle(self, double low, double high) noexcept
    cdef double _curvature(self, double offset) noexcept
    cdef int inflections(self, double low, double x, double high, double u) noexcept
    cdef double _progress(self, double radius, double offset) noexcept
    cdef (double, double) _end(self, place, double ray, double beyond)
    @cython.locals(start=double, end=double, at=int)
    cdef list _corners(self, double low, double high)
    cdef _add(self, sampler, double offset)
    @cython.locals(low=double, high=double, first=double, last=double, offset=double, before=double,
                   found=list, kept=list, at=Py_ssize_t)
    cpdef list between(self, sampler, start, end, double noise, bint only_corners)
