cimport cython

from . cimport balls, turn_filters
from .balls cimport Triple

cdef int UNCERTAIN

cpdef Triple exact_difference(double a, double b) noexcept
cdef double UNBOUNDED
@cython.locals(flat="const double[::1]", at=Py_ssize_t, least=double, greatest=double, spoiled=double)
cpdef (double, double) sizes(values) except *
@cython.locals(column="const object[:]", marks="signed char[::1]", at=Py_ssize_t)
cpdef odd_rows(exact)
@cython.locals(scale=Triple)
cpdef int turn(double px, double py, double qx, double qy, double rx, double ry, double zoom) noexcept
@cython.locals(rows="const double[::1]", found="signed char[::1]", at=Py_ssize_t)
cpdef turns(p, q, r)
