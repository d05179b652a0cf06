"""`trace`."""

from typing import Any

from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..metrics.choice import engine_for
from ..results.trace import Trace

MOST_POINTS = 1000  # each step holds all the edges so far


def trace(points: Any, metric: str | Metric = "l2", *, method: str | None = None) -> Trace:
    """Run a sweep on at most 1,000 points, and keep each of its steps.

    `method` is any that `delaunay` or `voronoi` takes under the metric, by default `delaunay`'s.

    >>> [step.event for step in trace([(0, 0), (4, 1), (1, 3)]).steps]
    ['first row', 'site', 'site', 'top', 'end']
    """
    points, engine = Points(points), engine_for(metric)
    if len(points) > MOST_POINTS:
        raise InputError(f"a trace takes at most {MOST_POINTS:,} points, not {len(points):,}")
    only_for_diagrams = {*engine.methods("voronoi")} - {*engine.methods("delaunay")}
    result = "voronoi" if isinstance(method, str) and method in only_for_diagrams else "delaunay"
    return Trace(points, engine, engine.chosen_method(result, method))
