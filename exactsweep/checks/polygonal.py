"""The definition under L1, L∞ and other polygons, where a triangulation is a graph.

It need not fill the hull, and it may have edges in no triangle.
"""

from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from ..diagram.geometry.linear import LinearGeometry
from ..kernel.arrays import IndexArray
from ..kernel.polygons.metric import Polygon, exact_corners
from ..kernel.sites.numbered import Sites
from ..mesh.chains import sides
from ..mesh.edges import distinct_edges
from .cover import sound_triangles
from .faults import MAX_FAULTS, Faults
from .plane_graphs import check_faces, rotations
from .polygon_disks import PolygonDisks


class PlaneGraph(NamedTuple):
    edges: IndexArray
    around: list[list[int]]  # each site's neighbours, counter-clockwise
    outline: list[int]


def checked_graph(
    sites: Sites, triangles: IndexArray, edges: IndexArray, faults: Faults
) -> PlaneGraph | None:
    """Judge all that needs no disks. Return None if the graph is not plane."""
    only_edges = len(edges) and not len(triangles)
    triangles, _ = sound_triangles(sites, triangles, faults)
    for site in edges[edges[:, 0] == edges[:, 1], 0]:
        faults.add("flat edge", [site], "an edge joins site {0} to itself")
    edges = distinct_edges(triangles, edges[edges[:, 0] != edges[:, 1]])
    around = rotations(sites, [(p, q) for p, q in edges.tolist()], faults)
    if around is None:
        return None
    listed = None if only_edges else set(map(frozenset, triangles.tolist()))
    return PlaneGraph(edges, around, check_faces(sites, around, listed, faults))


def check_polygon_disks(sites: Sites, metric: Polygon, graph: PlaneGraph, faults: Faults) -> None:
    edges, around, outline = graph
    disks = PolygonDisks(LinearGeometry(sites, metric.pieces()), exact_corners(metric))
    beside = defaultdict(set)  # in a right answer, only these sites bound an edge's empty disks
    for site, ring in enumerate(around):
        for one, other in sides(ring) if len(ring) > 1 else ():
            beside[min(site, one), max(site, one)].add(other)
            beside[min(site, other), max(site, other)].add(one)
    wrong = ((p, q) for p, q in edges.tolist() if not disks.has_empty_disk(p, q, beside[p, q]))
    for edge in islice(wrong, MAX_FAULTS):
        faults.add("edge not Delaunay", edge, "no empty disk passes through {0} and {1}")
    disks.check_outline(outline, faults)
