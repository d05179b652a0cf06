cimport cython

from ..arithmetic cimport balls
from ..arithmetic.intervals_in_doubles cimport Intervals, Span
from ..formulas cimport enclosures_in_doubles as enclosures
from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef Intervals intervals
cdef Program DIAGONAL_GAP
cdef int NONE, STRIDE, UNCERTAIN, DOUBLE_DOUBLE, FLOAT, IN_DISK, QUESTION_COUNT, SLANT_COUNT
cdef int CORNER, THREE_POINTS, END_AND_POINT, END_AND_SIDE, THREE_SIDES, AT_INFINITY
cdef int POINTS_ALONG, POINTS_AGAINST, SIDES_OPENING, SIDES_CLOSING, AXIAL, DIAGONAL, SLANTED
cdef int ALONG, ACROSS, CUTS, HOLDS, TURN_WITH_A_SIDE, TURN_WITH_TWO_SIDES


@cython.final
cdef class SegmentDisks:
    cdef readonly Sites sites
    cdef readonly int count, far
    cdef readonly const int[::1] tails, heads
    cdef readonly int[::1] triples, kinds
    cdef int[::1] is_enclosed, slants, asked, outputs
    cdef double[::1] boxes, normals
    cdef enclosures.Enclosure normal
    cdef list rough, exact

    @cython.locals(kind=int)
    cpdef void set_disk(self, Py_ssize_t disk, int x, int y, int z) noexcept
    cdef inline bint is_end(self, int p, int side) noexcept
    @cython.locals(has_a=bint, has_b=bint)
    cpdef bint is_cut(self, Py_ssize_t disk, int side) except -1
    cdef inline bint _faces(self, int side, int p) except -1
    @cython.locals(is_turned=bint, is_normal=bint, start=int, end=int, to_ray=int, before=int,
                   after=int)
    cpdef bint is_shielded(self, int first, int second, int p, int other, int side) except -1
    cdef int _left_of(self, int disk, int p, int tail, int head, bint is_turned) except -2
    @cython.locals(at=Py_ssize_t, axis=int, touches=bint)
    cpdef bint are_one(self, Py_ssize_t disk, Py_ssize_t other, int apex) except -1
    @cython.locals(at=int, key=int, program=Program)
    cdef int _sign(self, Py_ssize_t disk, int question, int p, int q, int r) except -2
    @cython.locals(at=int)
    cdef int _rough_sign(self, Py_ssize_t disk, int question) except -2
    cdef enclosures.Enclosure _rough(self, int at)
    cdef inline void _load_point(self, enclosures.Enclosure enclosure, int at, int p) noexcept
    cdef inline Span _held(self, Py_ssize_t disk, int at) noexcept
    cdef int _pick_a_form(self, Py_ssize_t disk) except -1
    @cython.locals(at=int)
    cdef void _enclose(self, Py_ssize_t disk) except *
    @cython.locals(start=Py_ssize_t, way=int, last=int)
    cdef void _load_normal(self, enclosures.Enclosure enclosure, int at, int side) noexcept
    @cython.locals(segment=int)
    cdef int _slant(self, int side) except -1
    @cython.locals(at=int, slant=int, has_unit_normals=bint)
    cdef int _choose(self, Py_ssize_t disk) except -1
    @cython.locals(sites="const int[::1]", found="double[::1]", steps="int[::1]", programs=list,
                   at=Py_ssize_t, width=int, key=int)
    cpdef nearest(self, triples, bint with_radii)
