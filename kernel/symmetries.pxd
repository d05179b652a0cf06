from .sites cimport Sites

cdef int NONE
cdef double NOT_A_NUMBER

cdef (int, int) _diagonal(Sites sites, int p, int q, int r) noexcept
cdef bint _level(Sites sites, int p, int q) noexcept
cdef bint _equal_widths(Sites sites, int p, int q, int a, int b) noexcept
cpdef bint is_rectangle(Sites sites, int p, int q, int r, int s) noexcept
cpdef (double, double, double, double) rectangle_shape(Sites sites, int p, int q, int r) noexcept
cpdef bint are_translates(Sites sites, int p, int q, int r, int a, int b, int c) noexcept
