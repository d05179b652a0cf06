from ..interfaces cimport SkyumPredicates, WavefrontPredicates

cdef int NONE, GAP


cdef class SmoothWavefront(WavefrontPredicates):
    cdef SkyumPredicates disks
    cdef int touch

    cpdef bint above(self, int q, int a, int b) except -1
    cpdef bint vanish(self, int event, int a, int b, int c) except -1
    cpdef bint earlier(self, int event, int other) except -1
    cpdef bint precedes_site(self, int event, int site) except -1
    cpdef int sites_before(self, int event) except -1
    cpdef double least_key(self, int event) except? -1
    cpdef double greatest_key(self, int event) except? -1
    cpdef int lane(self, int site) except -1
