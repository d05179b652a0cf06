cimport cython

cdef int NONE

@cython.locals(corner="const int[::1]", twin="const int[::1]", site="int[::1]", origin="int[::1]",
               following="int[::1]", of_side="int[::1]", arriving="int[::1]", filled=int, side=int)
cpdef tuple dual(triangles, twins, int site_count)

@cython.locals(site="const int[::1]", origin="const int[::1]", by_greater="int[::1]",
               by_lesser="int[::1]", first_pass="int[::1]", halves="int[::1]", site_count=int,
               count=int, half=int, at=int, is_far=bint)
cpdef in_order(sites, origins)

@cython.locals(old_site="const int[::1]", old_origin="const int[::1]", old_next="const int[::1]",
               halves="const int[::1]", place="int[::1]", number="int[::1]", site="int[::1]",
               origin="int[::1]", following="int[::1]", vertices="int[::1]", found=int, at=int,
               half=int, spare=int)
cpdef tuple selected(sites, origins, links, chosen, int vertex_count)
