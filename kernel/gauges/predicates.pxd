cimport cython

from ..arithmetic.intervals_in_doubles cimport Intervals, Span, Spans
from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple
from ..formulas.programs cimport Machine, Program
from ..lp cimport estimates
from ..smooth.refining_predicates cimport RefiningPredicates
from . cimport centers_in_doubles as centers
from .filters_in_doubles cimport Tape

cdef Intervals intervals
cdef int BREAKPOINT, ESTIMATE, EXACT, FLOAT, UNCERTAIN, ROUNDS
cdef double COARSE, FINE, NOT_A_NUMBER


cdef class GaugePredicates(RefiningPredicates):
    cdef object gauge
    cdef Tape tape
    cdef Span lowest
    cdef Program level
    cdef Machine machine
    cdef double[::1] inputs

    cdef Span _guess(self, double ax, double ay, double bx, double by, double resolution) noexcept
    cdef Spans center(self, int p, int q, int r) noexcept
    cdef Triple fine_level(self, Pair z, Pair site) noexcept
    cdef Pair depth_slopes(self, Spans z, Spans site) noexcept
    @cython.locals(answer=int)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    cdef Span estimate_center(self, int p, int q, int r) noexcept
    cdef (double, double, double) _direction(self, int p, int q, int r) noexcept
    cpdef double estimate_rise(self, int p, int q, int r) except? -1
    cpdef int estimate_breakpoint_side(self, int p, int q, int r) except -2
    @cython.locals(answer=int)
    cdef int _side(self, int p, int q, int r, int patience) except -2
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cpdef enclose_top(self, int event, int p, int q, int r)
