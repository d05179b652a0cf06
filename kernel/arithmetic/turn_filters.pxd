cdef int UNCERTAIN
cdef double EPSILON, SMALLEST_OFFSET, LARGEST_OFFSET, OFFSET_MARGIN, ORIENTATION_ERROR, NOT_A_NUMBER

cpdef int certain_sign(double value, double bound) noexcept
cpdef double offset(double a, double a_low, double b, double b_low) noexcept
cpdef double difference(double a, double b, double zoom) noexcept
cpdef int orientation(double ax, double ay, double bx, double by) noexcept
