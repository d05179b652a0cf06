cimport cython

from .numbered cimport Sites

cdef int STRIDE

@cython.locals(ring="int[::1]", size=int, floor=int, step=int, site=int)
cpdef convex_hull(Sites sites, bint is_strict=*)
