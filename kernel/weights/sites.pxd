cimport cython

from ..arithmetic cimport balls
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from ..formulas cimport enclosures_in_doubles as enclosures
from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef Intervals intervals
cdef int STRIDE, UNCERTAIN, DOUBLE_DOUBLE, FLOAT


@cython.final
cdef class WeightedSites:
    cdef readonly Sites table, sites
    cdef readonly int count

    cpdef void choose(self, int argument, int site) noexcept
    cpdef void choose_three(self, int p, int q, int r) noexcept
    @cython.locals(answer=int)
    cdef int close_sign(self, Program program, int counter) except -2
    @cython.locals(corners="const int[::1]", found="double[::1]", at=Py_ssize_t, height=int)
    cpdef nearest(self, Program program, triples)


@cython.final
cdef class Question:
    cdef WeightedSites weighted
    cdef Sites table
    cdef object function
    cdef int points, done
    cdef enclosures.Enclosure enclosure
    cdef const int[::1] outputs
    cdef list programs

    @cython.locals(at=int)
    cdef void ask(self) noexcept
    cdef Span enclose(self, int result) noexcept
    cdef int sign(self, int result, int counter) except -2
