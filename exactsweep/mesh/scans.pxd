cimport cython

from .triangles cimport TriangleMesh
from ..kernel.smooth.disks cimport DiskPredicates
from ..kernel.sites.numbered cimport Sites

cdef int NONE, STRIDE

@cython.locals(corners="int[::1]", row=int)
cpdef turn_left(Sites sites, triangles)

@cython.locals(answers="signed char[::1]", edge=int)
cpdef in_disk_across_edges(DiskPredicates disks, TriangleMesh mesh)

@cython.locals(after="int[::1]", sides=int, edge=int, p=int, summits=int, step=int)
cpdef bint tiles_the_hull(Sites sites, TriangleMesh mesh) except -1
