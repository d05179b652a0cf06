cimport cython

from ...kernel.arithmetic cimport balls
from ...kernel.arithmetic.balls cimport Triple
from ...kernel.polygons.linear_forms cimport LinearForms
from ...kernel.sites.numbered cimport Sites
from ...kernel.sites.sweep_index cimport SweepIndex
from ..interfaces cimport Keys, WavefrontPredicates

cdef int NONE, GAP, UNCERTAIN, TOP_TOP, FLOAT, DOUBLE_DOUBLE, EXACT
cdef int VERTEX, BREAKPOINT, BEND, BIRTH, KINDS, GAP_KIND


cdef class PerturbedPieces(WavefrontPredicates):
    cdef readonly Sites sites
    cdef SweepIndex index
    cdef readonly LinearForms forms
    cdef const int[::1] first_case, first_form, epsilons, rank
    cdef dict bend_of_case
    cdef bint born_at_x
    cdef int[::1] kinds, events
    cdef readonly double[::1] bounds

    cdef inline int _kind(self, int site) noexcept
    cdef inline int _load(self, int query, int a, int b, int c) noexcept
    cdef inline int _sign(self, int form) except -2
    cdef inline bint _outranks(self, int site, int other) noexcept
    cdef int _case(self, int query, int a, int b, int c) except -2
    cdef bint holds(self, int case) except -1
    cdef int _result(self, int query, int a, int b, int c) except -2
    cpdef bint above(self, int q, int a, int b) except -1
    cpdef bint vanish(self, int event, int a, int b, int c) except -1
    cdef bint _schedule(self, int slot, int query, int a, int b, int c) except -1
    cpdef bint earlier(self, int event, int other) except -1
    cpdef bint precedes_site(self, int event, int site) except -1
    cpdef int sites_before(self, int event) except -1
    cpdef Keys keys(self, int event) noexcept
    cpdef int lane(self, int site) except -1
    cdef inline int _reload(self, int slot) noexcept
    cdef Triple _cross_time(self, int slot, int other) noexcept
    @cython.locals(answer=int)
    cdef int _compare(self, int slot, int other) except -2
    cdef inline int _epsilon(self, int slot, int site) noexcept
    cdef int vertex_case(self, int p, int q, int r) except -2
    cdef int load_pair(self, int left, int right) noexcept
