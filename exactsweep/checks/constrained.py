"""The definition with segments: triangles tile whole regions, and each free edge is Delaunay.

Our own triangulation only says where the pieces and the regions are. Any region that the segments
enclose may be left bare as a hole, unless it is known to be needed. So may all of the outside.
"""

from typing import Any

import numpy as np

from ..diagram.enclosures import depths_of, half_edge_weights, regions_of
from ..kernel.arrays import NONE, IndexArray
from ..kernel.smooth.disks import DiskPredicates
from ..mesh.edges import distinct_edges
from ..mesh.triangles import twins_of
from .cover import check_cover, directed_edges, sound_triangles
from .faults import MAX_FAULTS, Faults
from .smooth import check_corners, check_disks


def check_constrained(
    disks: DiskPredicates,
    triangles: IndexArray,
    ours: IndexArray,
    pieces: IndexArray,
    is_needed: Any,
    faults: Faults,
) -> None:
    sites = disks.sites
    triangles, twins = sound_triangles(sites, triangles, faults)
    if not len(ours):
        return
    pieces = distinct_edges(ours[:0], pieces)
    ones, own_twins = np.ones(len(pieces), np.int32), twins_of(ours, sites.count)
    weights = half_edge_weights(ours, pieces, ones)
    regions = regions_of(own_twins, weights)
    borders = np.flatnonzero((weights > 0) | (own_twins == NONE))
    own_keys = _keys(ours)
    is_met = np.isin(own_keys[borders], _keys(triangles))
    # A region is meant to be covered if some triangle lies along its border.
    is_outside = depths_of(regions, own_twins, weights) == 0
    is_covered = np.bincount(regions[borders // 3], is_met, len(is_outside)) > 0
    if is_needed is None:
        is_covered |= ~is_covered.any()
    else:
        is_covered[regions[is_needed]] = True
    is_covered |= is_outside & is_covered[is_outside].any()
    is_kept = is_covered[regions]
    borders, is_met = borders[is_kept[borders // 3]], is_met[is_kept[borders // 3]]
    check_cover(sites, triangles, twins, directed_edges(ours, borders), faults)
    missing = borders[~is_met & (weights[borders] > 0)]
    missing = missing[~np.isin(own_keys[missing], _keys(triangles[:, ::-1]))]
    for edge in sorted(set(map(tuple, map(sorted, directed_edges(ours, missing)))))[:MAX_FAULTS]:
        faults.add("segment missing", edge, "the segment from {0} to {1} is no edge")
    check_corners(np.unique(ours[is_kept]), triangles, faults)
    is_fixed = half_edge_weights(triangles, pieces, ones) > 0
    check_disks(disks, triangles, np.where(is_fixed, NONE, twins), faults)


def _keys(triangles: IndexArray) -> Any:
    return (triangles.astype(np.int64) << 32 | triangles[:, [1, 2, 0]]).reshape(-1)
