from libc cimport math

from ..arithmetic cimport wide_filters
from ..formulas.programs cimport Program
from ..sites.numbered cimport Sites

cdef int UNCERTAIN, STEP_BITS
cdef Program CENTER
cdef double NOT_A_NUMBER, UNBOUNDED, CLEAR_TURN, SMALLEST_LIFT, LARGEST_LIFT, SMALLEST_TURN, LONGEST

cpdef double circle_rise(Sites sites, int p, int q, int r, double stretch, double shear) noexcept
cpdef int breakpoint_side(Sites sites, int p, int q, int r, double stretch, double shear) noexcept
cdef inline (double, double) _mapped(
    Sites sites, int p, int origin, double zoom, double stretch, double shear
) noexcept
cpdef double wide_rise(Sites sites, int origin, int p, int q) noexcept
cdef double _rise_above(Sites sites, int origin, int p, int q) noexcept
cdef double _rise_about((double, int) x, (double, int) y, (double, int) divisor) noexcept
cpdef double rise_from_limbs(Sites sites, int origin, int p, int q) except? -1
cdef double _scaled(double value, int exponent) noexcept
cdef double _rise(double value, int exponent) noexcept
