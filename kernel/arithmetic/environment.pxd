cdef double _LEAST_NORMAL, _QUARTER, _THREE_QUARTERS

cpdef require_standard_arithmetic()
