cimport cython

cdef int SAMPLES
cdef double LEAST_WIDTH


@cython.final
cdef class RoughRanks:
    cdef readonly int pieces
    cdef readonly double start, half_width, density
    cdef double[::1] knots, densities

    @cython.locals(at=Py_ssize_t, least=double, greatest=double)
    cpdef fit(self, const double[::1] pairs, int axis)
    @cython.locals(piece=int, left=int, half=int)
    cpdef double rank(self, double value) noexcept


cdef inline double _clamped(double share) noexcept
