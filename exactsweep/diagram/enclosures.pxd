cimport cython

cdef int NONE

@cython.locals(twin="const int[::1]", weight="const int[::1]", region="int[::1]", stack="int[::1]",
               count=int, seed=int, depth=int, first=int, edge=int)
cpdef regions_of(twins, weights)
