from ...kernel.smooth.disks cimport DiskPredicates


cdef class LiftedDisks(DiskPredicates):
    cdef DiskPredicates disks
    cdef readonly bint has_met_ties

    cdef int _greater(self, int p, int q) noexcept
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
