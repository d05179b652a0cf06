"""`trace`."""

from typing import Any

from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..metrics.choice import method_for
from ..results.trace import Trace
from ..tables.points import Points
from .weighing import weighed_engine

MOST_POINTS = 1000  # each step holds all the edges so far


def trace(
    points: Any, metric: str | Metric = "l2", *, method: str | None = None, radii: Any = None
) -> Trace:
    """Run a sweep on at most 1,000 points, and return the `Trace` of its steps.

    The arguments are as for `delaunay`, and `method` may also be one that only `voronoi` takes.
    With `radii`, as for `voronoi`, it is the wavefront of disks.

    >>> [step.event for step in trace([(0, 0), (4, 1), (1, 3)]).steps]
    ['first row', 'site', 'site', 'top', 'end']
    """
    engine = weighed_engine(points := Points(points), metric, radii=radii)
    if len(points) > MOST_POINTS:
        raise InputError(f"a trace takes at most {MOST_POINTS:,} points, not {len(points):,}")
    sweep = method_for(engine, None, method)
    sweep.is_named = True  # a quicker way would have no steps to show
    return Trace(points, sweep)
