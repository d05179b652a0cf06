cimport cython

from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple

cdef int UNCERTAIN
cdef double UNBOUNDED

cpdef Triple power(Triple a, int exponent) noexcept
cdef double _bound(Triple a) noexcept
cdef Triple _newton_step(Triple a, Triple guess, int degree) noexcept
cpdef Triple root(Triple a, int degree) noexcept
@cython.locals(size=Triple)
cpdef Triple raised(Triple t, int m, int k) noexcept
cpdef Triple norm(Pair z, Pair site, int m, int k) noexcept
@cython.locals(agree=bint)
cpdef int nearer_pair(Triple a, Triple b, Triple c, Triple d) noexcept
