"""`trace`."""

from typing import Any

from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for, method_for
from ..results.trace import Trace
from ..tables.points import Points

MOST_POINTS = 1000  # each step holds all the edges so far


def trace(points: Any, metric: str | Metric = "l2", *, method: str | None = None) -> Trace:
    """Run a sweep on at most 1,000 points, and return the `Trace` of its steps.

    The arguments are as for `delaunay`, and `method` may also be one that only `voronoi` takes.

    >>> [step.event for step in trace([(0, 0), (4, 1), (1, 3)]).steps]
    ['first row', 'site', 'site', 'top', 'end']
    """
    points, engine = Points(points), engine_for(metric)
    if len(points) > MOST_POINTS:
        raise InputError(f"a trace takes at most {MOST_POINTS:,} points, not {len(points):,}")
    sweep = method_for(engine, None, method)
    sweep.is_named = True  # a quicker way would have no steps to show
    return Trace(points, sweep)
