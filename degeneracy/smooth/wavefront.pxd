cimport cython

from ...kernel.weights.disks cimport AdditivePredicates
from ..interfaces cimport Keys, SkyumPredicates, WavefrontPredicates

cdef int NONE, GAP
cdef double AT_ONCE


@cython.final
cdef class SmoothWavefront(WavefrontPredicates):
    cdef SkyumPredicates disks
    cdef AdditivePredicates additive
    cdef int touch
