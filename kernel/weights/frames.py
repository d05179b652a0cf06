"""One frame for points and their weights, which are held as the points (0, w)."""

import math

import numpy as np
from gmpy2 import mpq

from ..arithmetic.doubles import sizes
from ..sites.coordinates import Coordinates, from_scaled, joined, stored
from ..sites.frames import Frame, exact_frame, frame_of, paired_frame


def weighted_frame(points: Coordinates, weights: Coordinates, are_squares: bool) -> Frame:
    """Its rows are the points, the weights, and a unit of length, as formulas.py takes them.

    Squares are divided by that unit, which keeps them in the range of the points.
    """
    (places, denominator), (values, own_denominator) = stored(points), stored(weights)
    unit = 1.0 if are_squares else 0.0
    if are_squares and object not in (places.dtype, values.dtype):
        size = math.ldexp(0.5, math.frexp(sizes(places)[1])[1])
        with np.errstate(all="ignore"):
            lengths = values / size
            if denominator == own_denominator == 1 and np.array_equal(lengths * size, values):
                unit, weights = size, from_scaled(lengths)
    return frame_of(joined(points, weights, from_scaled(np.array([(unit, 0.0)]))))


def bottoms(frame: Frame) -> Frame:
    """Return the lowest points of the disks, in the same scale. They are only for sorting."""
    count = len(frame.high) // 2
    if frame.low is None:
        first, second = frame.high[:count], -frame.high[count:-1]
        high = first + second
        share = high - first  # Knuth's exact sum
        return paired_frame(frame.scale, high, (first - (high - share)) + (second - share))
    exact = frame.exact
    if exact is None:
        rational = np.frompyfunc(mpq, 1, 1)
        whole = frame.keys if frame.shrink else frame.high
        exact = (rational(whole) + rational(frame.low)) / mpq(2**frame.shrink)
    return exact_frame(frame.scale, exact[:count] - exact[count:-1])
