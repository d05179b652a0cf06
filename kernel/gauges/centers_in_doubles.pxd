cimport cython

from ..lp cimport guesses_in_doubles as guesses
from .filters_in_doubles cimport Tape

cdef double UNBOUNDED

@cython.locals(low=double, high=double)
cdef (double, double) _along(
    Tape tape, double ax, double ay, double s, double h, double resolution, int rounds
) noexcept
@cython.locals(low=double, high=double)
cpdef (double, double) guess_center(
    Tape tape, double ax, double ay, double bx, double by, double x, double y,
    double resolution, int rounds,
) noexcept
