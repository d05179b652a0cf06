cimport cython

from ..arithmetic cimport balls
from . cimport double_double
from ..arithmetic.balls cimport Triple
from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef int STRIDE

@cython.locals(chosen="const int[::1]", found="double[::1]", at=Py_ssize_t, width=int, height=int,
               place=int)
cpdef nearest_points(Sites sites, Program program, rows)
@cython.locals(ends="const int[::1]", found="double[::1]", level=Triple, at=int, p=int, q=int)
cpdef nearest_crossings(Sites sites, pairs, int axis, bound)
