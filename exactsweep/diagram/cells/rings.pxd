cimport cython
from libc cimport math

from ...kernel.arithmetic cimport doubles

cdef int NONE, STRIDE, BEAT

@cython.locals(tail="const double[::1]", found="int[::1]", count=Py_ssize_t, at=Py_ssize_t)
cpdef reaching_the_box(tails, double left, double bottom, double right, double top)
@cython.locals(tail="const double[::1]", site="const int[::1]", following="int[::1]",
               corners="double[::1]", across="int[::1]", starts="int[::1]", owners="int[::1]",
               filled=Py_ssize_t, count=Py_ssize_t, first=Py_ssize_t, half=Py_ssize_t)
cpdef tuple traced(tails, sites, links)


@cython.final
cdef class Simplicity:
    cdef const double[::1] corners
    cdef double zoom
    cdef int[::1] turning
    cdef Py_ssize_t start, end

    @cython.locals(starts="const int[::1]", found="int[::1]", ring=Py_ssize_t)
    cpdef windings(self, ring_starts)
    cdef inline bint _before(self, Py_ssize_t at, Py_ssize_t other) noexcept
    cdef inline Py_ssize_t _step(self, Py_ssize_t at, int way) noexcept
    @cython.locals(answer=int)
    cdef int _side(self, Py_ssize_t p, Py_ssize_t q, Py_ssize_t r) noexcept
    @cython.locals(count=int, least=Py_ssize_t, at=Py_ssize_t, chain=int, other=int, rising=bint)
    cdef int _winding(self) except -2
    cdef inline (Py_ssize_t, Py_ssize_t, int) _rising(self, int chain) noexcept
    @cython.locals(before=Py_ssize_t, other_before=Py_ssize_t, known=int, side=int, tested=bint,
                   done=bint)
    cdef bint _are_apart(self, int chain, int other) noexcept

@cython.locals(old="const double[::1]", starts="const int[::1]", rings="const int[::1]",
               new="double[::1]", filled=Py_ssize_t, ring=Py_ssize_t, start=Py_ssize_t,
               end=Py_ssize_t, at=Py_ssize_t)
cpdef tuple closed_rings(corners, ring_starts, chosen)
@cython.locals(corner="const double[::1]", starts="const int[::1]", found="double[::1]",
               ring=Py_ssize_t, at=Py_ssize_t, size=double, area=double, moment_x=double,
               moment_y=double, u=double, v=double)
cpdef measures(corners, ring_starts)
