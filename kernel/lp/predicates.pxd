cimport cython

from .. cimport intervals, symmetries
from . cimport filters, guesses
from ..upright_disks cimport UprightDisks
from ..intervals cimport Span, Spans

cdef int BREAKPOINT, IN_DISK, TOP_SITE, TOP_TOP, FLOAT, SYMMETRY, EXACT, UNCERTAIN, ROUNDS
cdef double RESOLUTION, NOT_A_NUMBER


cdef class LpPredicates(UprightDisks):
    cdef object p
    cdef int m, k
    cdef double exponent, zoom
    cdef dict refined

    cdef Spans _offset(self, int p, int origin) noexcept
    cdef Spans _center(self, int origin, int p, int q) noexcept
    cdef int _settled(self, int answer, tuple sites) except -2
    @cython.locals(answer=int, x=Span, y=Span)
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
    @cython.locals(answer=int, x=Span, _=Span)
    cpdef int breakpoint_side(self, int p, int q, int r) except -2
    cpdef enclose_top(self, int event, int p, int q, int r)
    cpdef int compare_close_tops(self, int event, int other) except -2
    cpdef int compare_close_top_to_site(self, int event, int site) except -2
