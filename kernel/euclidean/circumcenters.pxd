cimport cython

from ..arithmetic cimport balls
from . cimport double_double
from ..arithmetic.balls cimport Triple
from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef int STRIDE
cdef Program CIRCUMCENTER

@cython.locals(corners="const int[::1]", found="double[::1]", at=int, height=int)
cpdef nearest_circumcenters(Sites sites, triples)
@cython.locals(ends="const int[::1]", found="double[::1]", level=Triple, at=int, p=int, q=int)
cpdef nearest_crossings(Sites sites, pairs, int axis, bound)
