cimport cython

from ..arithmetic cimport balls
from . cimport double_double
from ..arithmetic.balls cimport Triple
from ..sites.numbered cimport Sites

cdef int STRIDE

@cython.locals(ends="const int[::1]", found="double[::1]", level=Triple, at=int, p=int, q=int)
cpdef nearest_crossings(Sites sites, pairs, int axis, bound)
