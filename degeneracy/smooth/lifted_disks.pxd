cimport cython

from ...kernel.smooth.disks cimport DiskPredicates


cdef class LiftedDisks(DiskPredicates):
    cdef DiskPredicates disks
    cdef bint is_reversed
    cdef readonly bint has_met_ties

    @cython.locals(decider=int, answer=int, side=int)
    cdef int _break_tie(self, int p, int q, int r, int s) except -2
    cpdef int in_disk(self, int p, int q, int r, int s) except -2
