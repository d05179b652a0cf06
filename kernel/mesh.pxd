cimport cython

cdef int NONE, STRIDE, BAND_BITS

cpdef int following(int half_edge) noexcept
cpdef int preceding(int half_edge) noexcept
cpdef void flip(int[::1] corners, int[::1] twins, int edge) noexcept
@cython.locals(corners="const int[::1]", start="int[::1]", grouped="int[::1]", twins="int[::1]",
               seen="int[::1]", total=int, edge=int, site=int, place=int)
cpdef twins_of(triangles, int site_count)
@cython.locals(old="const int[::1]", table="const int[::1]", new="int[::1]")
cpdef renumbered(indices, numbers)
@cython.locals(corners="int[::1]", table="const int[::1]", at=Py_ssize_t)
cpdef renumber(triangles, numbers, bint reverse)
@cython.locals(corners="const int[::1]", start="int[::1]", ordered="int[::1]", at=Py_ssize_t,
               band=Py_ssize_t, k=int)
cpdef in_sweep_order(triangles, int site_count)
@cython.locals(ends="const int[::1]", start="int[::1]", found="int[::1]", at=Py_ssize_t, site=int)
cpdef tuple neighbor_lists(pairs, int site_count)
@cython.locals(corners="const int[::1]", ends="int[::1]", filled=int, edge=int)
cpdef sides_once(triangles, hull)
