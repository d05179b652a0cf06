"""`delaunay` and `voronoi`."""

import warnings
from typing import Any

from .._compiled import warn_if_slow
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..metrics.choice import engine_for
from ..results.triangulation import Triangulation
from ..results.voronoi import Voronoi


def delaunay(
    points: Any, metric: str | Metric = "l2", *, method: str | None = None
) -> Triangulation:
    """Return the exact Delaunay triangulation of (x, y) points, in O(n log n).

    Every number is taken at its exact value, and the order of the points does not change the
    geometry. Raises InputError, naming the point, if one cannot be used.

    A named `method` is that paper's sweep on exact predicates. With none, it takes the quickest
    sure way. The result's `route` says which ran.

    >>> delaunay([(0, 0), (1, 0), (0, 1), (1, 1)]).edges.tolist()
    [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    """
    points, engine = Points(points), engine_for(metric)
    name = engine.chosen_method("delaunay", method)
    warn_if_slow(len(points))
    return Triangulation(points, engine, name, engine.delaunay(points, method and name))


def voronoi(points: Any, metric: str | Metric = "l2", *, method: str | None = None) -> Voronoi:
    """Return the exact Voronoi diagram of (x, y) points, in O(n log n).

    >>> voronoi([(0, 0), (1, 0), (0, 1), (1, 1)]).vertices[0]
    (Fraction(1, 2), Fraction(1, 2))
    """
    points, engine = Points(points), engine_for(metric)
    name = engine.chosen_method("voronoi", method)
    warn_if_slow(len(points))
    if points.segments is not None and len(points.segments):
        warnings.warn("the sites are only the corners of the lines and polygons", stacklevel=2)
    return Voronoi(points, engine, name, *engine.voronoi(points, method and name))
