"""Graphs of near sites, found from the Delaunay edges."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._compiled import warn_if_slow
from ..degeneracy.duplicates import Numbering
from ..diagram.geometry.base import Geometry
from ..diagram.location.nearest import Locator
from ..diagram.proximity.candidates import Candidates
from ..diagram.proximity.gabriel import gabriel_edges
from ..diagram.proximity.lunes import Lunes
from ..diagram.proximity.spanning import kruskal
from ..kernel.arrays import NONE, IndexArray, read_only
from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..kernel.sites.coordinates import taken
from ..kernel.sites.frames import frame_of
from ..kernel.sites.numbered import Sites
from ..mesh.edges import distinct_edges, edge_keys, edges_of_keys
from ..metrics.choice import engine_for, method_for
from ..metrics.engine import Engine
from ..tables.points import Points


def _neighbor_graph(
    points: Points, engine: Engine[Any], method: str | None = None
) -> tuple[Geometry, Numbering, IndexArray]:
    """Return the geometry, its numbering, and the edges between sites."""
    if not engine.metric.symmetric:
        raise InputError(f"{engine.metric} is not symmetric, so an edge has no one length")
    warn_if_slow(len(points))
    geometry, numbering = engine.geometry(points)
    edges = method_for(engine, "delaunay", method).neighbors(points, geometry, numbering)
    return geometry, numbering, edges


def spanning_tree(points: Any, metric: str | Metric = "l2") -> IndexArray:
    """Return the edges of a minimum spanning tree of the distinct points, as int32 (k, 2).

    The shortest comes first. Where several trees are shortest, the choice does not depend on the
    order of the points. The arguments are as for `delaunay`, and the metric must be symmetric.

    >>> spanning_tree([(0, 0), (5, 1), (1, 1)], "l1").tolist()
    [[0, 2], [1, 2]]
    """
    geometry, numbering, edges = _neighbor_graph(Points(points), engine_for(metric))
    edges = edges_of_keys(np.sort(edge_keys(edges[:, 0], edges[:, 1])))
    tree = kruskal(edges.take(geometry.order_by_length(edges), axis=0), len(numbering.first))
    ends = numbering.to_input(tree)
    return read_only(edges_of_keys(edge_keys(ends[:, 0], ends[:, 1])))


def nearest_neighbors(points: Any, metric: str | Metric = "l2") -> IndexArray:
    """Return int32 (n,): for each point, the nearest one that is not its duplicate, or -1.

    A tie goes to the first in (x, y) order. The arguments are as for `delaunay`.

    >>> nearest_neighbors([(0, 0), (2, 0), (1, 0), (0, 0)]).tolist()
    [2, 2, 0, 2]
    """
    points, engine = Points(points), engine_for(metric)
    geometry, numbering, edges = _neighbor_graph(points, engine, engine.tie_method)
    sites = geometry.queries(taken(points, numbering.first))
    nearest = Locator(geometry, edges).nearest_neighbors(sites)
    point_of = np.append(numbering.first, np.int32(NONE))
    return read_only(point_of[nearest][numbering.site_of_point()])


def _in_order(edges: IndexArray) -> IndexArray:
    return distinct_edges(np.empty((0, 3), np.int32), edges)


def gabriel_graph(points: Any) -> IndexArray:
    """Return the pairs of `points` that are the diameter of a closed disk with no other site.

    The result is int32 (k, 2), sorted, with the lesser index first. A duplicate has no edge.

    >>> gabriel_graph([(0, 0), (1, 0), (0, 1)]).tolist()
    [[0, 1], [0, 2]]
    """
    points = Points(points)
    warn_if_slow(len(points))
    mesh = method_for(engine_for("l2"), "delaunay", "skyum").delaunay(points)
    edges = gabriel_edges(Sites(frame_of(points)), mesh.triangles)
    return read_only(_in_order(np.concatenate([edges, mesh.loose_edges])))


def relative_neighborhood_graph(points: Any, metric: str | Metric = "l2") -> IndexArray:
    """Return the pairs that have no site strictly nearer to both than they are to each other.

    The result is int32 (k, 2), sorted, with the lesser index first. A duplicate has no edge. A tie
    keeps an edge, so under L1, L∞ and their like, edges may cross and be quadratically many.
    The arguments are as for `delaunay`, and the metric must be symmetric.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> [len(relative_neighborhood_graph(square, metric)) for metric in ("l2", "linf")]
    [4, 6]
    """
    points, engine = Points(points), engine_for(metric)
    geometry, numbering, edges = _neighbor_graph(points, engine, engine.tie_method)
    lunes = Lunes(geometry, taken(points, numbering.first), edges)
    if len(sites := engine.beyond_their_neighbors(geometry, edges)):
        edges = _in_order(np.concatenate([edges, Candidates(lunes.tree()).of(sites)]))
    return read_only(_in_order(numbering.to_input(lunes.empty(edges))))


def _gabriel(points: Any, metric: str | Metric) -> IndexArray:
    if not engine_for(metric).has_half_planes:
        raise InputError("the Gabriel graph is defined only under l2")
    return gabriel_graph(points)


# By the names that files and the command line use.
GRAPHS: dict[str, Callable[[Any, Any], IndexArray]] = {
    "tree": spanning_tree,
    "gabriel": _gabriel,
    "relative-neighborhood": relative_neighborhood_graph,
}
