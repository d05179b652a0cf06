"""The definition under L1, L∞ and other polygons, where a triangulation is a graph.

It need not fill the hull, and it may have edges in no triangle.
"""

from collections import defaultdict
from itertools import islice

import numpy as np

from ..diagram.linear_geometry import LinearGeometry
from ..kernel.arrays import IndexArray
from ..kernel.chains import sides
from ..kernel.mesh import distinct_edges
from ..kernel.polygons import Polygon, Rectilinear, exact_corners
from ..kernel.sites import Sites
from ..methods import shute
from .cover import sound_triangles
from .faults import Faults
from .plane_graphs import check_faces, rotations
from .polygon_disks import PolygonDisks
from .squares import check_empty_squares, check_square_crossing
from .verdict import MAX_FAULTS


def check_polygonal(
    sites: Sites, metric: Polygon, triangles: IndexArray, edges: IndexArray, faults: Faults
) -> None:
    """Under L1, the sites have been turned so that its disks are upright squares."""
    only_edges = len(edges) and not len(triangles)
    triangles, _ = sound_triangles(sites, triangles, faults)
    for site in edges[edges[:, 0] == edges[:, 1], 0]:
        faults.add("flat edge", [site], "an edge joins site {0} to itself")
    edges = distinct_edges(triangles, edges[edges[:, 0] != edges[:, 1]])
    around = rotations(sites, [(p, q) for p, q in edges.tolist()], faults)
    if around is None:
        return
    listed = None if only_edges else set(map(frozenset, triangles.tolist()))
    outline = check_faces(sites, around, listed, faults)
    if isinstance(metric, Rectilinear):
        check_empty_squares(sites, edges, faults)
        # Either sweep's edges meet every square in question. They only say where to look.
        swept, loose = shute(sites)
        neighbors = LinearGeometry(sites, Rectilinear("linf").pieces()).sweep().pairs()
        witnesses = distinct_edges(swept, np.concatenate([loose, neighbors]))
        check_square_crossing(sites, edges, witnesses, faults)
        return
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
