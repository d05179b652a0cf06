cimport cython

cdef int NONE

@cython.locals(site="const int[::1]", origin="const int[::1]", following="const int[::1]",
               first="int[::1]", used="int[::1]", count=Py_ssize_t, half=Py_ssize_t,
               after=Py_ssize_t, start=Py_ssize_t, unseen=Py_ssize_t, expected=Py_ssize_t,
               vertex=int, owner=int)
cpdef str topology_fault(sites, origins, links, int site_count, int vertex_count)

@cython.locals(seen="int[::1]", found=int, start=Py_ssize_t, half=Py_ssize_t)
cdef int _fans(const int[::1] following) except -1
