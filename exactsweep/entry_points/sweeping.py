"""`delaunay` and `voronoi`."""

import warnings
from typing import Any

from .._compiled import warn_if_slow
from ..kernel.metrics import Metric
from ..metrics.choice import method_for
from ..results.triangulation import Triangulation
from ..results.voronoi import Voronoi
from ..tables.points import Points
from .weighing import weighed_engine


def delaunay(
    points: Any,
    metric: str | Metric = "l2",
    *,
    method: str | None = None,
    weights: Any = None,
    farthest: bool = False,
) -> Triangulation:
    """Return the exact Delaunay `Triangulation` of some points, in O(n log n).

    Args:
        points: (x, y) pairs, an (n, 2) array, a table or geometries. Each number is taken at its
            exact value, and their order does not change the geometry.
        metric: a name such as "l1" or "l3", or a metric object such as an `Ellipse`.
        method: a sweep such as "skyum" or "wavefront"; docs/metrics.md lists them. By default
            it takes the quickest way to the same result.
        weights: a number for each point, or an attribute's name, for the regular triangulation.
        farthest: triangulate the hull's corners so that each disk holds all the points.

    >>> delaunay([(0, 0), (1, 0), (0, 1), (1, 1)]).edges.tolist()
    [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    """
    engine = weighed_engine(points := Points(points), metric, weights, None, farthest)
    sweep = method_for(engine, "delaunay", method)
    warn_if_slow(len(points))
    return Triangulation(points, engine, sweep.name, sweep.delaunay(points))


def voronoi(
    points: Any,
    metric: str | Metric = "l2",
    *,
    method: str | None = None,
    weights: Any = None,
    radii: Any = None,
    farthest: bool = False,
) -> Voronoi:
    """Return the exact `Voronoi` diagram, in O(n log n).

    Args:
        points, metric, method: as for `delaunay`.
        weights: a number w for each point p, or an attribute's name. The distance from z is then
            |z - p|² - w, which gives the power diagram.
        radii: likewise, for the distance |z - p| - r to disks.
        farthest: give each place to the site that is farthest from it.

    >>> voronoi([(0, 0), (1, 0), (0, 1), (1, 1)]).vertices[0]
    (Fraction(1, 2), Fraction(1, 2))
    """
    engine = weighed_engine(points := Points(points), metric, weights, radii, farthest)
    sweep = method_for(engine, "voronoi", method)
    warn_if_slow(len(points))
    if points.segments is not None and len(points.segments):
        warnings.warn("the sites are only the corners of the lines and polygons", stacklevel=2)
    return Voronoi(points, engine, sweep.name, *sweep.voronoi(points))
