cimport cython

from ...kernel.arithmetic.intervals_in_doubles cimport Intervals, Span
from ...kernel.formulas cimport enclosures_in_doubles as enclosures
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.queries cimport Queries

cdef Intervals intervals
cdef int UNCERTAIN, BEAT, TO_TAIL, PAST_TAIL, TO_LINE


@cython.final
cdef class SegmentLocator:
    cdef Sites sites
    cdef int count
    cdef const int[::1] ends, starts, neighbors, outputs
    cdef enclosures.Enclosure enclosure
    cdef Span distance

    @cython.locals(order="const int[::1]", found="int[::1]", step=int, best=int)
    cpdef owners(self, Queries queries)
    @cython.locals(site=int, at=int, order=int, is_tied=bint)
    cdef int _walk(self, Queries queries, int start) except -1
    @cython.locals(axis=int, output=int, side=int)
    cdef int _measured(self, Queries queries, int site) except -1
    cdef _values(self, Queries queries, int site, int output)
    cdef _exactly(self, Queries queries, int site)
    @cython.locals(site=int, at=int)
    cdef int _first_as_near(self, Queries queries, int best) except -1
