"""The definition for smooth disks: triangles with empty disks tile the hull and use every site.

By Delaunay's lemma, in a tiling of the hull it is enough to test each disk against the corners
across its three edges.
"""

import math
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..kernel.arithmetic.numbers import Rational, nearest_double
from ..kernel.arrays import IndexArray
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.smooth.disks import DiskPredicates
from ..mesh.chains import sides
from ..mesh.edges import distinct_edges, edge_keys, edges_of_a_line, edges_of_keys
from ..mesh.scans import in_disk_across_edges
from ..mesh.triangles import TriangleMesh, preceding
from .cover import check_cover, sound_triangles
from .faults import MAX_FAULTS, Faults


def check_smooth(
    disks: DiskPredicates, triangles: IndexArray, edges: IndexArray, faults: Faults
) -> None:
    sites = disks.sites
    triangles, twins = sound_triangles(sites, triangles, faults)
    hull = convex_hull(sites).tolist()
    if len(edges):
        allowed = distinct_edges(triangles, edges_of_a_line(0 if hull else sites.count))
        report_stray_edges(edges, allowed, faults)
    if not hull:
        return
    check_cover(sites, triangles, twins, list(sides(hull)), faults)
    check_corners(np.arange(sites.count), triangles, faults)
    check_disks(disks, triangles, twins, faults)


def report_stray_edges(edges: IndexArray, allowed: IndexArray, faults: Faults) -> None:
    for edge in edges_of_keys(np.setdiff1d(edge_keys(*edges.T), edge_keys(*allowed.T))).tolist():
        faults.add("stray edge", edge, "the edge {0}, {1} is not part of the triangulation")


def check_corners(needed: NDArray[Any], triangles: IndexArray, faults: Faults) -> None:
    used = np.zeros(len(faults.numbering.first), bool)
    used[triangles.reshape(-1)] = True
    for site in needed[~used[needed]][:MAX_FAULTS]:
        faults.add("site dropped", [site], "site {0} is a corner of no triangle")


def check_disks(
    disks: DiskPredicates, triangles: IndexArray, twins: IndexArray, faults: Faults
) -> None:
    """Test each edge that has a twin."""
    sites = disks.sites
    illegal = np.flatnonzero(in_disk_across_edges(disks, TriangleMesh(triangles, twins)) > 0)
    for edge in illegal[illegal < twins[illegal]][:MAX_FAULTS].tolist():
        p, q, r = triangles[edge // 3].tolist()
        intruder = int(triangles.reshape(-1)[preceding(twins[edge])])
        report_intruder(sites, (p, q, r, intruder), disks.depth(p, q, r, intruder), faults)


def report_intruder(
    sites: Sites, four: tuple[int, ...], measure: tuple[Rational, Rational] | None, faults: Faults
) -> None:
    """Report that the last site is in the disk through the others; `measure` is as from `depth`."""
    message, share, ulps = "site {3} is inside the disk through {0}, {1}, {2}", None, None
    if measure is not None:
        depth, radius = measure
        scale = sites.frame.scale
        largest = max(abs(value) for site in four for value in sites.point(site)) / scale
        last_place = math.ulp(min(nearest_double(largest), 1e308))
        share, ulps = (
            nearest_double(depth),
            nearest_double(depth * radius / scale / mpq(last_place)),
        )
        message += f", by {share:.2g} of its radius ({ulps:.2g} ulps)"
    intruder = faults.indices(four)[3]
    faults.add("disk not empty", four, message, intruder=intruder, depth=share, ulps=ulps)
