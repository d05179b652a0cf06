"""Interval arithmetic in doubles, and at any precision on gmpy2's floats.

The proofs hold for any ε, so a filter that is handed one of these is sound at that precision.
"""

from functools import cache
from typing import Any

import gmpy2

from ..._compiled import in_doubles
from . import intervals as generic

DOUBLE_BITS = 53

intervals: generic.Intervals = in_doubles(generic).Intervals()


def working_precision(bits: int) -> Any:
    """Return a context that owes nothing to the user's own gmpy2 settings."""
    return gmpy2.context(precision=bits, emin=gmpy2.get_emin_min(), emax=gmpy2.get_emax_max())


@cache
def precise_intervals(bits: int) -> Any:
    """Use it inside `working_precision(bits)`."""
    with working_precision(bits):
        # Nothing underflows here. The tiny term only has to shrink faster than any power of ε.
        one = gmpy2.mpfr(1)
        shrink, tiny = gmpy2.mul_2exp(one, DOUBLE_BITS - bits), gmpy2.mul_2exp(one, -256 * bits)
        return generic.Intervals(shrink, tiny)
