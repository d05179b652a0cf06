cimport cython

from ..kernel.smooth.disks cimport DiskPredicates

cdef int NONE, STRIDE, UNTESTED, LEGAL, TIED

cpdef int following(int half_edge) noexcept
cpdef int preceding(int half_edge) noexcept


@cython.final
cdef class TriangleMesh:
    cdef readonly int[::1] corners, twins
    cdef public int size

    cpdef reserve(self, int size)
    cpdef int add_triangle(self, int p, int q, int r) noexcept
    cpdef void link(self, int edge, int twin) noexcept
    cpdef int head(self, int edge) noexcept
    cpdef int apex(self, int edge) noexcept
    @cython.locals(found="int[::1]", edge=int)
    cpdef leaving(self, int site_count)
    cpdef void flip(self, int edge) noexcept
    cpdef int in_disk_across(self, DiskPredicates disks, int edge) except -2
    @cython.locals(states="signed char[::1]", stack="int[::1]", seed=int, depth=int, at=int,
                   edge=int)
    cpdef legalize(self, DiskPredicates disks, long long budget)

@cython.locals(corners="const int[::1]", start="int[::1]", grouped="int[::1]", twins="int[::1]",
               seen="int[::1]", total=int, edge=int, site=int, place=int)
cpdef twins_of(triangles, int site_count)
