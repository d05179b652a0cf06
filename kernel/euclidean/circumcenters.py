"""Euclidean Voronoi vertices, and where lines meet, as doubles."""

import numpy as np

from ..arithmetic import balls
from ..arithmetic.numbers import Rational
from ..arrays import FloatArray, IndexArray, Ints, floats, view
from ..formulas.programs import Program
from ..interrupts import STRIDE, heartbeat
from ..sites.numbered import Sites, enclosed
from . import double_double, formulas

CIRCUMCENTER = formulas.on_sites(formulas.center_of, 3)
CROSSING = formulas.on_sites(formulas.crossing_of, 4)


def nearest_points(sites: Sites, program: Program, rows: IndexArray) -> FloatArray:
    """Round a formula's point for each row of sites, in the input's scale; NaN where in doubt."""
    chosen: Ints = view(rows)
    found, width, height = floats(2 * len(rows)), rows.shape[1], program.formula.outputs[1]
    for at in range(len(rows)):
        if at & STRIDE == 0:
            heartbeat()
        for place in range(width):
            sites.machine.place(place, chosen[width * at + place])
        found[2 * at] = sites.unscaled(sites.enclose(program))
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
