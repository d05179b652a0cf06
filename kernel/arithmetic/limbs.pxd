cimport cython

ctypedef long long Long
ctypedef Py_ssize_t Index

cdef int UNCERTAIN, BITS, RADIX, LONGEST_FACTOR, CAPACITY, ZERO, ONE, FIRST_FREE
cdef int FRACTION_BITS, EXPONENT_MASK, EXPONENT_BIAS
cdef Long FRACTION_MASK


@cython.final
cdef class Limbs:
    cdef const long long[::1] coarse, fine
    cdef readonly long long[::1] store
    cdef readonly int used, padding
    cdef bint is_full

    @cython.locals(k=Index)
    cpdef void begin(self, int site) noexcept
    cpdef int difference(self, int i, int j) noexcept
    cpdef (int, int) offset(self, int p, int origin) noexcept
    cpdef int whole(self, Long value) noexcept
    cpdef int add(self, int a, int b) noexcept
    cpdef int subtract(self, int a, int b) noexcept
    cpdef int multiply(self, int a, int b) noexcept
    cpdef int dot(self, int a, int b, int c, int d) noexcept
    cpdef int cross(self, int a, int b, int c, int d) noexcept
    cpdef int sign(self, int a) noexcept
    cpdef (double, int) estimate(self, int a, int degree) noexcept
    cdef inline int _exponent(self, Long bits) noexcept
    @cython.locals(hidden=Long)
    cdef inline Long _significand(self, Long bits) noexcept
    cdef int _gap(self, Long first, Long second) noexcept
    cdef inline void _enter(self, Index at, Long significand, Long factor) noexcept
    @cython.locals(first=Long)
    cdef int _products(self, Index a, Index b, Long way, Index c, Index d) noexcept
    @cython.locals(i=Index, j=Index)
    cdef inline void _accumulate(self, Index at, Index a, Index b, Long way) noexcept
    @cython.locals(at=Index)
    cdef inline Index _reserve(self, Index size) noexcept
    @cython.locals(start=Index, end=Index, k=Index, carry=Long, total=Long, limb=Long)
    cdef inline int _carry(self, Index at, Long place) noexcept
