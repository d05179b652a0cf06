cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Triple
from ..sites.numbered cimport Sites

cdef int UNCERTAIN, TOP_TOP, TOP_SITE, DOUBLE_DOUBLE, EXACT


@cython.final
cdef class SquarePredicates:
    cdef readonly Sites sites
    cdef int[::1] triples
    cdef double[::1] ends

    cpdef int set_square(self, int event, int r, int p, int q) except -1
    cdef Triple end(self, int event) noexcept
    cdef inline int _compare(self, int event, double high, double low, double radius) noexcept
    cdef _exact_end(self, int event)
    @cython.locals(answer=int)
    cpdef int compare_ends(self, int event, int other) except -2
    @cython.locals(answer=int)
    cpdef int compare_end_to_site(self, int event, int site) except -2
