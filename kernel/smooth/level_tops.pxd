cimport cython

from ..arithmetic cimport balls
from .disks cimport DiskPredicates
from ..sites.numbered cimport Sites

cdef int NONE, SLOTS, SYMMETRY, TOP_TOP


@cython.final
cdef class LevelTops:
    cdef DiskPredicates disks
    cdef Sites sites
    cdef int[::1] classes, parents, recent, ordered
    cdef int count

    cpdef int forget(self, int event) except -1
    cpdef int compare(self, int event, int other) except -2
    @cython.locals(at=int)
    cdef int _compare_classes(self, int event, int other) except -2
    cdef inline int _class_of(self, int event) except -1
    cdef int _look_up(self, int event) except -1
    cdef inline int _slot(self, int p, int q, int r) noexcept
    cdef inline (double, double) _rough_offset(self, int p, int origin) noexcept
    cpdef bint is_shifted(self, int p, int q, int r, int s, int t, int u) except -1
    cdef inline bint _are_equal_steps(self, int p, int s, int q, int t) noexcept
