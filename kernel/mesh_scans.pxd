cimport cython

from . cimport mesh
from .disks cimport DiskPredicates
from .sites cimport Sites

cdef int STRIDE

@cython.locals(corners="int[::1]", row=int)
cpdef turn_left(Sites sites, triangles)

@cython.locals(corners="const int[::1]", twin="const int[::1]", answers="signed char[::1]", edge=int)
cpdef in_disk_across_edges(DiskPredicates disks, triangles, twins)
