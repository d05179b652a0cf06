cimport cython

from ...mesh cimport triangles as mesh
from ...kernel.sites.numbered cimport Sites

cdef int NONE

@cython.locals(twin="const int[::1]", borders="int[::1]",
               starts="int[::1]", leaders="int[::1]", stack="int[::1]", count=int, seed=int)
cpdef tuple face_borders(joined)

@cython.locals(corners="const int[::1]", starts="const int[::1]", triangles="int[::1]", faces=int,
               face=int, place=int, ear=int, before=int, after=int)
cpdef cut_ears(Sites sites, face_corners, face_starts)
