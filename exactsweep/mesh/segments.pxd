cimport cython

from ..kernel.sites.numbered cimport Sites
from . cimport triangles
from .cavity cimport Cavity
from .overlaps cimport Runs
from .triangles cimport TriangleMesh

cdef int NONE, BEAT, ALONG


@cython.final
cdef class Segments:
    cdef readonly TriangleMesh mesh
    cdef Sites sites
    cdef Cavity cavity
    cdef int[::1] owners, leaving, on_hull, crossed, sides, kept, moved
    cdef int crossed_count, right, left
    cdef const int[::1] ends
    cdef readonly Runs runs
    cdef readonly long long wasted
    cdef list crossings, overlapped

    cdef inline void _note(self, int edge) noexcept
    @cython.locals(starting="int[::1]", segment=int, edge=int)
    cpdef adopt_edges(self)
    @cython.locals(chosen="const int[::1]", at=Py_ssize_t)
    cpdef insert_all(self, order, long long patience)
    @cython.locals(edge=int, other=int)
    cdef bint _follow(self, int segment, bint inserts) except -1
    @cython.locals(is_whole=int, is_onward=bint)
    cdef int first_piece(self, int p, int q) except -2
    cdef inline int _next_round(self, int edge) noexcept
    cdef inline bint _faces(self, int edge, int q) except -1
    cdef inline bint _leads_to(self, int p, int site, int q) except -1
    cdef inline void _constrain(self, int edge, int segment) noexcept
    @cython.locals(turn=int)
    cdef int _walk(self, int edge, int q) except -1
    @cython.locals(at=int, found=bint)
    cdef bint _meets_a_segment(self, int segment, bint notes) except -1
    cdef inline int _side(self, int at) noexcept
    @cython.locals(count=int, at=int, twin=int, edge=int)
    cdef int _rebuild(self) except -1
    cdef inline int _placed(self, int edge, int first_row) noexcept
    @cython.locals(cavity=Cavity, count=int, at=int, outside=int, own=int)
    cdef int _fill(self, int start, int end, int first_row) except -1
