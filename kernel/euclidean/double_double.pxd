from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple

cpdef Triple lift(Pair a) noexcept
cpdef Triple bisector_height(Triple across, Triple up, Triple x) noexcept
