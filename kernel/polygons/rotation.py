"""The 45° map on doubles, without rounding."""

import numpy as np

from ..arithmetic import balls
from ..arrays import FloatArray, Floats, floats, view


def rotated_halves(points: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return (x + y, y - x) / 2 as high and low parts. Tame points halve exactly."""
    given: Floats = view(points)
    high, low = floats(len(given)), floats(len(given))
    for at in range(0, len(given), 2):
        x, y = 0.5 * given[at], 0.5 * given[at + 1]
        high[at], low[at] = balls.two_sum(x, y)
        high[at + 1], low[at + 1] = balls.two_sum(y, -x)
    return np.asarray(high).reshape(-1, 2), np.asarray(low).reshape(-1, 2)
