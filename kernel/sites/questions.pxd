cimport cython

from ..arithmetic cimport balls
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from ..formulas cimport enclosures_in_doubles as enclosures
from ..formulas.programs cimport Program
from .numbered cimport Sites

cdef Intervals intervals
cdef int SLOTS, UNCERTAIN, DOUBLE_DOUBLE, FLOAT, SYMMETRY


@cython.final
cdef class Memory:
    cdef Program program
    cdef int width
    cdef double[::1] leaves
    cdef long long[::1] bits
    cdef int[::1] signs

    @cython.locals(digest=cython.longlong, at=int)
    cdef int slot(self, Sites sites) noexcept
    @cython.locals(at=int)
    cdef int recall(self, int slot) noexcept
    @cython.locals(at=int)
    cdef void keep(self, int slot, int sign) noexcept


@cython.final
cdef class Question:
    cdef Sites sites
    cdef object exact
    cdef int done
    cdef enclosures.Enclosure enclosure
    cdef const int[::1] outputs
    cdef list memories

    @cython.locals(at=int)
    cdef void ask(self) noexcept
    cdef Span enclose(self, int result) noexcept
    cdef int sign(self, int result, int counter) except -2
    @cython.locals(memory=Memory, slot=int, answer=int, stage=int)
    cdef int close_sign(self, int result, int counter) except -2
