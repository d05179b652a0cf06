cimport cython

from ...kernel.arithmetic cimport balls
from ...kernel.arithmetic.balls cimport Triple
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.sweep_index cimport SweepIndex
from ..interfaces cimport TwoSweepPredicates

cdef int NONE, DOUBLE_DOUBLE, EXACT, LINEAR, UNCERTAIN


@cython.final
cdef class PerturbedDiamonds(TwoSweepPredicates):
    cdef Sites sites
    cdef SweepIndex index
    cdef const int[::1] rank
    cdef int[::1] terms
    cdef int end

    cdef inline void _add(self, int site, int across, int up, int epsilon) noexcept
    cdef inline void _add_twice_height(self, int times, int way, int lower, int upper) noexcept
    @cython.locals(total=Triple, at=int, axis=int, answer=int)
    cdef int _sign(self) except -2
    cdef int _exact_sign(self, int end) except -2
