cimport cython

from ...kernel cimport balls
from ...kernel.sites cimport Sites
from ...kernel.polygons.squares cimport SquarePredicates
from ...kernel.sweep_index cimport SweepIndex
from ..interfaces cimport ShutePredicates


@cython.final
cdef class OrderedSquares(ShutePredicates):
    cdef Sites sites
    cdef SquarePredicates squares
    cdef SweepIndex index

    cdef inline int _site(self, int event) noexcept
    cdef inline int _by_height(self, int p, int q) noexcept
