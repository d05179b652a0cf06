cimport cython
from libc cimport math

from ...kernel.gauges.filters_in_doubles cimport Tape
from ...kernel.lp cimport guesses_in_doubles as guesses
from . cimport sampling_in_doubles as sampling
from .sampling_in_doubles cimport Quadruple

cdef double UNBOUNDED


cdef class Bisector(sampling.Curve):
    cdef double ex, ey, epsilon, tolerance
    cdef int rounds

    cdef double middle(self, double low, double high) noexcept
    cdef take_shape(self, shape)
    cdef Quadruple gap(self, double x, double y) noexcept
    cdef Quadruple at(self, double t, double x) noexcept


cdef class LpBisector(Bisector):
    cdef double p

    cdef double middle(self, double low, double high) noexcept
    @cython.locals(across=int, up=int)
    cdef int _zone(self, double s, double h) noexcept
    cdef int inflections(self, double low, double x, double high, double u) noexcept
    cdef take_shape(self, shape)
    cdef Quadruple gap(self, double x, double y) noexcept


cdef class EllipseBisector(Bisector):
    cdef double xx, xy, yy, lean_x, lean_y

    cdef take_shape(self, shape)
    cdef int inflections(self, double low, double x, double high, double u) noexcept
    cdef Quadruple _root(self, double x, double y) noexcept
    cdef Quadruple gap(self, double x, double y) noexcept


cdef class GaugeBisector(Bisector):
    cdef Tape tape

    cdef take_shape(self, shape)
    cdef int inflections(self, double low, double x, double high, double u) noexcept
    cdef Quadruple gap(self, double x, double y) noexcept
