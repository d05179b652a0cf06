cimport cython

from ...kernel.disks cimport DiskPredicates
from ...kernel.sites cimport Sites
from ..interfaces cimport SegmentPredicates


@cython.final
cdef class LiftedDisks(SegmentPredicates):
    cdef DiskPredicates disks
    cdef Sites sites

    cdef int _greater(self, int p, int q) noexcept
