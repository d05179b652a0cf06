cimport cython

from ...mesh.triangles cimport TriangleMesh
from ...kernel.sites.numbered cimport Sites

cdef int NONE, STRIDE

@cython.locals(mesh=TriangleMesh, ends="int[::1]", filled=int,
               edge=int)
cpdef gabriel_edges(Sites sites, triangles)
