cimport cython

from ...kernel cimport mesh
from ...kernel.sites cimport Sites

cdef int NONE, STRIDE

@cython.locals(corners="const int[::1]", twins="const int[::1]", ends="int[::1]", filled=int,
               edge=int)
cpdef gabriel_edges(Sites sites, triangles)
