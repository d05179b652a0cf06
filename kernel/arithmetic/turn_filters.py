"""The float stage that every metric shares: differences of coordinates, and turns.

A difference from `Sites.offset` is zero, NaN, or between SMALLEST_OFFSET and
5 * LARGEST_COORDINATE in size, and off by at most 3ε of its size. In that range no filter
overflows or underflows, and a NaN fails every comparison. proofs/ runs these very functions to
check all of that and every bound.
"""

from ..stages import UNCERTAIN

EPSILON = 2.0**-53
SMALLEST_OFFSET = 2.0**-120
LARGEST_OFFSET = 2.0**62
NOT_A_NUMBER = float("nan")

# 3ε for each factor, ε for each rounding, and a margin for second-order terms and its own rounding.
ORIENTATION_ERROR = (2 * 3 + 2 + 0.01) * EPSILON
OFFSET_MARGIN = 8.0


def certain_sign(value: float, bound: float) -> int:
    """Return the sign of any number within `bound` of `value`, if they all have the same."""
    if abs(value) > bound:
        return 1 if value > 0.0 else -1
    return 0 if bound == 0.0 else UNCERTAIN


def offset(a: float, a_low: float, b: float, b_low: float) -> float:
    """Return the difference of two coordinates, each given as its nearest double and the nearest
    double to the rest, or NaN if it cannot be had as the filters need it."""
    coarse = a - b
    if abs(coarse) > OFFSET_MARGIN * (abs(a_low) + abs(b_low)) + 2.0 * SMALLEST_OFFSET:
        return coarse + (a_low - b_low)
    return NOT_A_NUMBER


def difference(a: float, b: float, zoom: float) -> float:
    """The same for two doubles of any size, times a positive zoom."""
    gap = a - b
    if gap == 0.0:
        return 0.0
    gap *= zoom
    return gap if SMALLEST_OFFSET < abs(gap) < LARGEST_OFFSET else NOT_A_NUMBER


def orientation(ax: float, ay: float, bx: float, by: float) -> int:
    """Return the sign of the cross product a × b."""
    left, right = ax * by, ay * bx
    return certain_sign(left - right, ORIENTATION_ERROR * (abs(left) + abs(right)))
