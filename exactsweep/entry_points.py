"""`delaunay` and `voronoi`."""

from typing import Any

from . import methods
from ._compiled import warn_if_slow
from .degeneracy.duplicates import sorted_sites
from .diagram.edge_list import merged
from .diagram.geometries import geometry_of
from .diagram.voronoi import Voronoi
from .kernel.metric_names import to_metric
from .kernel.metrics import Metric, SmoothMetric
from .kernel.points import Points
from .kernel.polygons import Rectilinear
from .kernel.stages import tabulate
from .triangulation import Triangulation


def delaunay(
    points: Any, metric: str | Metric = "l2", *, method: str | None = None
) -> Triangulation:
    """Return the exact Delaunay triangulation of (x, y) points, in O(n log n).

    Every number is taken at its exact value, and the order of the points does not change the
    geometry. Raises InputError, naming the point, if one cannot be used.

    >>> delaunay([(0, 0), (1, 0), (0, 1), (1, 1)]).edges.tolist()
    [[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]]
    """
    points, metric = Points(points), to_metric(metric)
    warn_if_slow(len(points))
    method = methods.chosen_method(metric, "delaunay", method)
    if method == "shute":
        assert isinstance(metric, Rectilinear)
        sites, numbering = methods.square_sites(points, metric)
        triangles, edges = methods.shute(sites)
    elif isinstance(metric, SmoothMetric):
        sites, numbering = sorted_sites(points)
        triangles, edges = methods.smooth_delaunay(metric.disks(sites), method)
    else:
        geometry, numbering = geometry_of(points, metric)
        sites, diagram = (
            geometry.sites,
            methods.perturbed_diagram(points, metric, geometry, numbering, method),
        )
        triangles, edges = diagram.triples, diagram.pairs()
    triangles, edges = numbering.to_input(triangles), numbering.to_input(edges)
    return Triangulation(
        points, metric, method, numbering, triangles, edges, tabulate(sites.counts)
    )


def voronoi(points: Any, metric: str | Metric = "l2", *, method: str | None = None) -> Voronoi:
    """Return the exact Voronoi diagram of (x, y) points, in O(n log n).

    >>> voronoi([(0, 0), (1, 0), (0, 1), (1, 1)]).vertices[0]
    (Fraction(1, 2), Fraction(1, 2))
    """
    points, metric = Points(points), to_metric(metric)
    warn_if_slow(len(points))
    method = methods.chosen_method(metric, "voronoi", method)
    geometry, numbering = geometry_of(points, metric)
    if isinstance(metric, SmoothMetric):
        edges = perturbed = methods.smooth_voronoi(metric.disks(geometry.sites), method)
    else:
        perturbed = methods.perturbed_diagram(points, metric, geometry, numbering, method)
        edges = merged(perturbed, geometry.coincidences(perturbed.triples))
    decisions = tabulate(geometry.sites.counts)
    result = Voronoi(points, metric, method, numbering, edges, perturbed.pairs(), decisions)
    result._kept_geometry = geometry
    return result
