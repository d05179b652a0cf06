from libc cimport math

cdef int UNCERTAIN
cdef double EPSILON, SMALLEST_OFFSET, TINY, OFFSET_MARGIN
cdef double ORIENTATION_ERROR, BREAKPOINT_ERROR, IN_DISK_ERROR
cdef double TOP_TURN_ERROR, TOP_ERROR, TOP_HEIGHT_ERROR
cdef double NOT_A_NUMBER, UNBOUNDED

cpdef int certain_sign(double value, double bound) noexcept
cpdef double offset(double a, double a_low, double b, double b_low) noexcept
cpdef int orientation(double ax, double ay, double bx, double by) noexcept
cpdef int v_distance_order(double px, double py, double qx, double qy) noexcept
cpdef int in_disk(double ax, double ay, double bx, double by, double cx, double cy) noexcept
cpdef (double, double) top_interval(double y, double ax, double ay, double bx, double by) noexcept
