cimport cython
from libc cimport math

from ..sites.numbered cimport Sites
from . cimport guesses_in_doubles as guesses

cdef int ROUNDS
cdef double NOT_A_NUMBER, UNBOUNDED, FARTHEST, RESOLUTION, FLATTEST

cpdef (double, double) center(Sites sites, int origin, int a, int b, double p) noexcept
@cython.locals(ax=double, ay=double, bx=double, by=double, size=double)
cdef (double, double, double, double, double) solvable(Sites sites, int origin, int a, int b) noexcept
cdef (double, double) zoomed(double x, double y, double zoom) noexcept
cdef (double, double) start(double ax, double ay, double bx, double by) noexcept
cpdef double rise(double x, double y, double p) noexcept
