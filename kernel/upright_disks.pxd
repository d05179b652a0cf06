from . cimport symmetries
from .disks cimport DiskPredicates

cdef int HAS_SHAPE


cdef class UprightDisks(DiskPredicates):
    cdef int[::1] known
    cdef double[::1] shapes

    cpdef reserve(self, int capacity)
    cdef inline int _shape(self, int event) noexcept
    cdef bint are_level(self, int event, int other) noexcept
