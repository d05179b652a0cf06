cimport cython

from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites
from ..smooth.disks cimport DiskPredicates
from . cimport filters
from .sites cimport WeightedSites

ctypedef Py_ssize_t Index

cdef int FLOAT, IN_DISK, UNCERTAIN


@cython.final
cdef class PowerPredicates(DiskPredicates):
    cdef WeightedSites weighted
    cdef Sites table
    cdef Index count
    cdef double unit
    cdef Program in_the_plane
    cdef DiskPredicates plain

    cdef inline bint _is_as_heavy(self, int p, int q) noexcept
    cdef inline int _filtered(self, int p, int q, int r, int s) noexcept
    @cython.locals(i=Index, j=Index, shift=Index, x=double, y=double)
    cdef inline (double, double, double) _offset(self, Index p, Index origin) noexcept
