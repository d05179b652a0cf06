cimport cython

from ...kernel.arithmetic cimport balls
from ...kernel.arithmetic.balls cimport Pair, Triple
from ...kernel.polygons.linear_forms cimport LinearForms
from ...kernel.sites.numbered cimport Sites
from .perturbed_pieces cimport PerturbedPieces

cdef int NONE, STRIDE
cdef double NOT_A_NUMBER, UNBOUNDED


@cython.final
cdef class Positions:
    cdef readonly PerturbedPieces predicates
    cdef readonly object pieces, origin, triples
    cdef Sites sites
    cdef LinearForms forms
    cdef bint moved
    cdef Triple shift_x, shift_y
    cdef const int[::1] vertex_pieces
    cdef int[::1] cases
    cdef readonly double[::1] vertices

    @cython.locals(at=int, k=int)
    cdef int _place_vertices(self, const int[::1] corners) except -1
    cdef inline int _form(self, int vertex) noexcept
    cdef inline void _load(self, int vertex) noexcept
    cdef double _rounded(self, int form, int axis) except? -1
    @cython.locals(order="const int[::1]", same_as="int[::1]", at=int, vertex=int, leader=int)
    cpdef coincidences(self)
    cdef inline bint _round_alike(self, int vertex, int other) noexcept
    @cython.locals(axis=int, first=Pair, second=Pair)
    cdef bint _plainly_equal(self, int vertex, int other) noexcept
    cdef tuple _exact(self, int vertex)
    cdef inline int _piece(self, int vertex, int site) noexcept


@cython.final
cdef class Polylines:
    cdef bint has_border
    cdef Positions positions
    cdef PerturbedPieces predicates
    cdef int piece_count, filled
    cdef const int[::1] first_part, part_of, first_end, ends, first_start, starts, turns, ways
    cdef int[::1] counts, parts
    cdef double[::1] points

    @cython.locals(edge=int, half=int)
    cdef int _walk_all(self, const int[::1] site, const int[::1] origin) except -1
    cdef inline int _add(self, double x, double y, int part) except -1
    cdef inline int _part(self, int first, int vertex, int left, int right) noexcept
    @cython.locals(x=double, y=double)
    cdef bint _walk(self, int left, int right, int start, int end) except -1
    @cython.locals(at=int)
    cdef inline int _holding(self, const int[::1] cases, int start, int end) except -2
    @cython.locals(k=int, mine=int, theirs=int)
    cdef bint _meet(self, int case, int other) except -1
