"""`delaunay` and `voronoi`."""

import warnings
from typing import Any

from .._compiled import warn_if_slow
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for, method_for
from ..results.triangulation import Triangulation
from ..results.voronoi import Voronoi
from ..tables.points import Points


def delaunay(
    points: Any, metric: str | Metric = "l2", *, method: str | None = None
) -> Triangulation:
    """Return the exact Delaunay `Triangulation` of some points, in O(n log n).

    Args:
        points: (x, y) pairs, an (n, 2) array, a table or geometries. Each number is taken at its
            exact value, and their order does not change the geometry.
        metric: a name such as "l1" or "l3", or a metric object such as an `Ellipse`.
        method: a sweep such as "skyum" or "wavefront"; docs/metrics.md lists them. By default
            it takes the quickest way to the same result.

    >>> delaunay([(0, 0), (1, 0), (0, 1), (1, 1)]).edges.tolist()
    [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    """
    points, engine = Points(points), engine_for(metric)
    sweep = method_for(engine, "delaunay", method)
    warn_if_slow(len(points))
    return Triangulation(points, engine, sweep.name, sweep.delaunay(points))


def voronoi(points: Any, metric: str | Metric = "l2", *, method: str | None = None) -> Voronoi:
    """Return the exact `Voronoi` diagram, in O(n log n). The arguments are as for `delaunay`.

    >>> voronoi([(0, 0), (1, 0), (0, 1), (1, 1)]).vertices[0]
    (Fraction(1, 2), Fraction(1, 2))
    """
    points, engine = Points(points), engine_for(metric)
    sweep = method_for(engine, "voronoi", method)
    warn_if_slow(len(points))
    if points.segments is not None and len(points.segments):
        warnings.warn("the sites are only the corners of the lines and polygons", stacklevel=2)
    return Voronoi(points, engine, sweep.name, *sweep.voronoi(points))
