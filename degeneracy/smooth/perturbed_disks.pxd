cimport cython

from ...kernel.disks cimport DiskPredicates
from ...kernel.sites cimport Sites
from ...kernel.sweep_index cimport SweepIndex
from ..interfaces cimport Keys, SkyumPredicates

cdef int FLOAT, TOP_SITE


@cython.final
cdef class PerturbedDisks(SkyumPredicates):
    cdef DiskPredicates disks
    cdef Sites sites
    cdef SweepIndex index
    cdef int allowance, longest
    cdef readonly bint met_tie
