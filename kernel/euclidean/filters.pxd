from libc cimport math

from ..arithmetic cimport turn_filters

cdef double EPSILON, TINY, UNBOUNDED, BREAKPOINT_ERROR, IN_DISK_ERROR, FEW_UNITS
cdef double TOP_TURN_ERROR, TOP_ERROR, TOP_HEIGHT_ERROR

cpdef int v_distance_order(double px, double py, double qx, double qy) noexcept
cpdef int in_disk(double ax, double ay, double bx, double by, double cx, double cy) noexcept
cpdef bint is_coarse(
    double ax, double ay, double bx, double by, double cx, double cy, double unit
) noexcept
cpdef (double, double) top_interval(double y, double ax, double ay, double bx, double by) noexcept
