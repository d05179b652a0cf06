cimport cython

cdef int NONE


@cython.final
cdef class Runs:
    cdef int[::1] parent, spans
    cdef readonly bint have_merged

    cpdef int find(self, int segment) noexcept
    cpdef bint is_partial(self, int segment) noexcept
    cpdef int furthest(self, int segment, int site, int goal) noexcept
    cpdef void begin(self, int segment, int p, int q) noexcept
    cpdef void merge(self, int segment, int other) noexcept
    @cython.locals(segment=int)
    cpdef of_each(self)
