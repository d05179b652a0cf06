cimport cython

from ..arithmetic cimport balls
from . cimport filters
from ..arithmetic.balls cimport Triple
from ..sites.numbered cimport Sites

cdef int NONE, UNCERTAIN, LINEAR, FLOAT, DOUBLE_DOUBLE, EXACT


@cython.final
cdef class LinearForms:
    cdef Sites sites
    cdef object exact
    cdef const double[::1] nearest, whole
    cdef readonly int[::1] loaded
    cdef double[::1] at

    cpdef void load(self, int a, int b, int c) noexcept
    cpdef (double, double) interval(self, int form) noexcept
    @cython.locals(total=Triple, slot=int, is_first=bint)
    cdef Triple numerator(self, int form) noexcept
    cdef Triple denominator(self, int form) noexcept
    cpdef value(self, int form)
    @cython.locals(answer=int)
    cpdef int sign_of(self, int form) except -2
