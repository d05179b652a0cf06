cimport cython

cdef int NONE, BAND_BITS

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
@cython.locals(old="const int[::1]", new="int[::1]", at=int)
cpdef inverse(numbers, Py_ssize_t count)
