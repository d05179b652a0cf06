cimport cython

from ..arithmetic cimport balls

@cython.locals(given="const double[::1]", high="double[::1]", low="double[::1]", at=Py_ssize_t)
cpdef tuple rotated_halves(points)
