cimport cython

from ...kernel cimport mesh
from ...kernel.disks cimport DiskPredicates
from ...kernel.sites cimport Sites

cdef int NONE, STRIDE, UNTESTED, LEGAL, TIED

@cython.locals(corners="const int[::1]", twin="const int[::1]", after="int[::1]", sides=int,
               edge=int, p=int, summits=int, step=int)
cpdef bint tiles_the_hull(Sites sites, triangles, twins) except -1

@cython.locals(corners="int[::1]", twin="int[::1]", states="signed char[::1]", stack="int[::1]",
               seed=int, depth=int, at=int, tied=int, edge=int)
cpdef int legalize(DiskPredicates disks, triangles, twins, long long budget) except -2
