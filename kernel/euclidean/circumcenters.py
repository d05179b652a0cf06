"""Euclidean Voronoi vertices as doubles."""

import numpy as np

from .. import balls
from ..arrays import FloatArray, IndexArray, Ints, floats, view
from ..progress import STRIDE, heartbeat
from ..sites import Sites
from . import double_double


def nearest_circumcenters(sites: Sites, triples: IndexArray) -> FloatArray:
    """Round each triple's circumcentre to doubles, in the input's scale; NaN where in doubt."""
    corners: Ints = view(triples)
    found = floats(2 * len(triples))
    for at in range(len(triples)):
        if at & STRIDE == 0:
            heartbeat()
        p, q, r = corners[3 * at], corners[3 * at + 1], corners[3 * at + 2]
        x, y = double_double.circumcenter(sites.ball_offset(q, p), sites.ball_offset(r, p))
        found[2 * at] = sites.unscaled(balls.add(sites.ball(2 * p), x))
        found[2 * at + 1] = sites.unscaled(balls.add(sites.ball(2 * p + 1), y))
    return np.asarray(found).reshape(-1, 2)
