"""Euclidean Voronoi vertices, and where edges leave a box, as doubles."""

import numpy as np

from ..arithmetic import balls
from ..arithmetic.numbers import Rational
from ..arrays import FloatArray, IndexArray, Ints, floats, view
from ..interrupts import STRIDE, heartbeat
from ..sites.numbered import Sites, enclosed
from . import double_double, formulas

CIRCUMCENTER = formulas.on_sites(formulas.center_of, 3)


def nearest_circumcenters(sites: Sites, triples: IndexArray) -> FloatArray:
    """Round each triple's circumcentre to doubles, in the input's scale; NaN where in doubt."""
    corners: Ints = view(triples)
    found, height = floats(2 * len(triples)), CIRCUMCENTER.formula.outputs[1]
    for at in range(len(triples)):
        if at & STRIDE == 0:
            heartbeat()
        sites.choose(corners[3 * at], corners[3 * at + 1], corners[3 * at + 2], 0)
        found[2 * at] = sites.unscaled(sites.enclose(CIRCUMCENTER))
        found[2 * at + 1] = sites.unscaled(sites.machine.ball(height))
    return np.asarray(found).reshape(-1, 2)


def nearest_crossings(sites: Sites, pairs: IndexArray, axis: int, bound: Rational) -> FloatArray:
    """Likewise round where bisectors meet the line on which one scaled coordinate is `bound`."""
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
