from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple

cpdef Triple cross(Pair a, Pair b) noexcept
cpdef Triple lift(Pair a) noexcept
cpdef Triple v_distance_gap(Pair p, Pair q) noexcept
cpdef Triple in_disk_determinant(Pair a, Pair b, Pair c) noexcept
cdef Pair _center_numerators(Pair a, Pair b) noexcept
cpdef Pair circumcenter(Pair a, Pair b) noexcept
cpdef Triple top(Triple y, Pair a, Pair b) noexcept
cpdef Triple bisector_height(Triple across, Triple up, Triple x) noexcept
