from ..arithmetic cimport balls
from ..arithmetic.balls cimport Pair, Triple

cpdef Pair newton_step(Pair z, Triple first, Triple second, Pair a, Pair b) noexcept
