cimport cython

from ..kernel.arithmetic cimport environment
from ..kernel.sites.growing cimport GrowingSites
from ..kernel.sites.numbered cimport Sites
from ..kernel.sites.questions cimport Question
from ..kernel.sites.rough_ranks cimport RoughRanks
from . cimport triangles
from .insertion cimport Triangulator
from .triangles cimport TriangleMesh

cdef int NONE, FAR, FEW, BEAT, IN_DISK


@cython.final
cdef class Starts:
    cdef GrowingSites store
    cdef int fitted, side
    cdef RoughRanks across, up
    cdef int[::1] last

    @cython.locals(row=int, column=int)
    cdef inline int cell(self, Py_ssize_t site) noexcept


@cython.final
cdef class DynamicMesh:
    cdef readonly GrowingSites store
    cdef Sites sites
    cdef object make_disks
    cdef signed char[::1] is_present
    cdef int[::1] leaving
    cdef Question lead
    cdef bint is_stale
    cdef readonly long long changes
    cdef readonly int size
    cdef int room
    cdef Triangulator whole, patch
    cdef readonly TriangleMesh mesh
    cdef Starts starts
    cdef dict line

    cpdef prepare(self, int count)
    @cython.locals(triangle=int)
    cdef _rebuild(self)
    @cython.locals(edge=int)
    cdef inline void _note(self, int triangle) noexcept
    cdef int locate(self, int site) except -1
    @cython.locals(first=int, edge=int)
    cpdef int twin(self, int site) except -2
    cpdef int insert_doubles(self, point) except -2
    cpdef int insert(self) except -1
    @cython.locals(order="const int[::1]", at=int, is_whole=bint)
    cpdef insert_all(self, int count)
    cdef _finish(self, bint is_whole)
    @cython.locals(at=int)
    cdef bint _add(self, int site) except -1
    @cython.locals(edge=int)
    cdef list _star(self, int site)
    @cython.locals(at=int)
    cpdef bint _close_hole(self, int site) except -1
    @cython.locals(k=int, edge=int, twin=int)
    cdef _copy(self, int old, dict rows, dict across)
    cdef bint _is_nearer(self, int query, int p, int q) except -1
    @cython.locals(best=int, site=int, other=int)
    cpdef int nearest(self, int query) except -2
    @cython.locals(first=int, edge=int, best=int)
    cpdef int holder(self, int query) except -2


cdef bint _is_a_double(value) except -1
