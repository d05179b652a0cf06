cimport cython

from .swept_disks cimport SweptDisks

cdef int FLOAT, TOP_SITE


@cython.final
cdef class HastyDisks(SweptDisks):
    cdef int allowance, longest
