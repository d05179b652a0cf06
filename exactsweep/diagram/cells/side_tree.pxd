cimport cython

from ...kernel.arithmetic cimport doubles

cdef int STRIDE


@cython.final
cdef class SideTree:
    cdef object order, groups
    cdef const double[::1] sides
    cdef double[::1] boxes
    cdef int[::1] found
    cdef Py_ssize_t count, filled, query
    cdef double zoom, px, py, qx, qy
    cdef bint spares_joints

    @cython.locals(node=Py_ssize_t, low=Py_ssize_t, child=Py_ssize_t, a=double, b=double)
    cdef void _enclose(self) noexcept
    @cython.locals(stops="const int[::1]", at=Py_ssize_t, node=Py_ssize_t, stop=Py_ssize_t)
    cdef tuple _pairs(self, const double[::1] ends, const int[::1] firsts, groups)
    @cython.locals(corner="const double[::1]", starts="const int[::1]", found="int[::1]",
                   ring=Py_ssize_t, at=Py_ssize_t)
    cpdef near_rings(self, corners, ring_starts)
    cdef bint _reaches(self, Py_ssize_t node) noexcept
    cdef inline bint _misses(self, Py_ssize_t node) noexcept
    cdef inline int _turn(self, double x, double y) noexcept
    cdef int _search(self, Py_ssize_t node) except -1
    cdef bint _may_meet(self, Py_ssize_t side) noexcept
    cdef bint _is_joint(self, double ax, double ay, double bx, double by, double cx, double cy) noexcept
    cdef int _keep(self, Py_ssize_t side) except -1
