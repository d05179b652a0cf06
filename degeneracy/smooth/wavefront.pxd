cimport cython

from ..interfaces cimport Keys, SkyumPredicates, WavefrontPredicates

cdef int NONE, GAP


@cython.final
cdef class SmoothWavefront(WavefrontPredicates):
    cdef SkyumPredicates disks
    cdef int touch
