"""Chooses the engine that a metric and the keywords for weights stand for."""

from typing import Any

import numpy as np

from ..kernel.errors import InputError, excerpt
from ..metrics.choice import WEIGHTED, engine_for
from ..metrics.engine import Engine
from ..tables.points import Points
from ..tables.weights import to_weights


def weighed_engine(
    points: Points, metric: Any, weights: Any = None, radii: Any = None, farthest: Any = False
) -> Engine[Any]:
    engine = engine_for(metric)
    if weights is None and radii is None and farthest is False:
        return engine
    if not isinstance(farthest, bool | np.bool_):
        raise InputError(f"farthest is True or False, not {excerpt(farthest)}")
    kinds = {
        "weights": weights,
        "radii": radii,
        "farthest": np.zeros(len(points)) if farthest else None,
    }
    if not (given := [name for name in kinds if kinds[name] is not None]):
        return engine
    if len(given) > 1:
        raise InputError(f"{given[0]} and {given[1]} cannot go together; give only one")
    if not engine.has_half_planes:
        raise InputError(f"{given[0]} can only go with the metric l2, not with {engine.metric}")
    return WEIGHTED[given[0]](to_weights(kinds[given[0]], points, given[0]))
