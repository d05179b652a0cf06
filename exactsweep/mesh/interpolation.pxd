cimport cython

from ..kernel.arithmetic.intervals_in_doubles cimport Intervals
from ..kernel.formulas cimport enclosures_in_doubles as enclosures
from ..kernel.sites.numbered cimport Sites
from ..kernel.sites.queries cimport Queries
from . cimport triangles
from .triangles cimport TriangleMesh
from .walks cimport TriangleLocator

cdef Intervals intervals
cdef int NONE, BEAT, UNCERTAIN
cdef double CLEAR_AREA, CLEAR_SHARES


@cython.final
cdef class Interpolator:
    cdef TriangleLocator locator
    cdef TriangleMesh mesh
    cdef Sites sites
    cdef Queries queries
    cdef int count, size
    cdef Py_ssize_t width
    cdef const double[::1] values
    cdef int[::1] owners, places
    cdef double[::1] shares
    cdef enclosures.Enclosure depth
    cdef list parts, stolen

    @cython.locals(order="const int[::1]", found="double[::1]", step=int)
    cpdef run(self, Queries queries, bint is_natural)
    @cython.locals(at=int, column=Py_ssize_t, total=double, value=double)
    cdef void _mix(self, double[::1] found, Py_ssize_t start) noexcept
    @cython.locals(k=int)
    cdef int _share_linearly(self, int first) except -1
    @cython.locals(k=int)
    cdef void _load(self, enclosures.Enclosure enclosure, int edge) noexcept
    cdef bint _holds(self, int edge) except -1
    @cython.locals(edge=int)
    cdef list _hole(self, int triangle)
    @cython.locals(entry=int, k=int, enclosure=enclosures.Enclosure, error=double, total=double)
    cdef bint _share_naturally(self, int triangle) except -1
    @cython.locals(at=int)
    cdef int _place_of(self, int site) noexcept
