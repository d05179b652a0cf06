"""Where Euclidean bisectors leave a box, as doubles."""

import numpy as np

from ..arithmetic import balls
from ..arithmetic.numbers import Rational
from ..arrays import FloatArray, IndexArray, Ints, floats, view
from ..formulas.programs import enclosed
from ..interrupts import STRIDE, heartbeat
from ..sites.numbered import Sites
from . import double_double


def nearest_crossings(sites: Sites, pairs: IndexArray, axis: int, bound: Rational) -> FloatArray:
    """Round where bisectors meet the line on which a scaled coordinate is `bound`, or give NaN."""
    ends: Ints = view(pairs)
    found, level = floats(len(pairs)), enclosed(bound)
    for at in range(len(pairs)):
        if at & STRIDE == 0:
            heartbeat()
        p, q = 2 * ends[2 * at], 2 * ends[2 * at + 1]
        along = double_double.bisector_height(
            sites.ball_difference(q + axis, p + axis),
            sites.ball_difference(q + 1 - axis, p + 1 - axis),
            balls.subtract(level, sites.ball(p + axis)),
        )
        found[at] = sites.unscaled(balls.add(sites.ball(p + 1 - axis), along))
    return np.asarray(found)
