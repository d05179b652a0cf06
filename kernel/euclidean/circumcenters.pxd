cimport cython

from .. cimport balls
from . cimport double_double
from ..sites cimport Sites

cdef int STRIDE

@cython.locals(corners="const int[::1]", found="double[::1]", at=int)
cpdef nearest_circumcenters(Sites sites, triples)
