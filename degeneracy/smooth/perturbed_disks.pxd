cimport cython

from ...kernel.smooth.level_tops cimport LevelTops
from .swept_disks cimport SweptDisks

cdef int NONE, UNPROVED


@cython.final
cdef class PerturbedDisks(SweptDisks):
    cdef LevelTops tops
    cdef int[::1] greatest
    cdef readonly int unproved

    @cython.locals(is_outer=int)
    cdef inline int _delay(self, int event, int site) noexcept
    @cython.locals(decider=int, place=int)
    cdef inline int _decider(self, int event, int other) noexcept
    cdef inline int _greatest(self, int event) noexcept
    cdef inline int _greater(self, int p, int q) noexcept
    cdef inline bint _goes_first(self, int event, int other, int decider) noexcept
    cdef void _note_unproved(self) noexcept
