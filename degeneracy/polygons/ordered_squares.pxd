cimport cython

from ...kernel.arithmetic cimport balls
from ...kernel.sites.numbered cimport Sites
from ...kernel.polygons.squares cimport SquarePredicates
from ...kernel.sites.sweep_index cimport SweepIndex
from ..interfaces cimport ShutePredicates


@cython.final
cdef class OrderedSquares(ShutePredicates):
    cdef Sites sites
    cdef SquarePredicates squares
    cdef SweepIndex index

    cdef inline int _site(self, int event) noexcept
    cdef inline int _by_height(self, int p, int q) noexcept
