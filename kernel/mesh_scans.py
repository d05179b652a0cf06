"""One predicate on every triangle, or on every edge, of somebody's mesh."""

import numpy as np

from . import mesh
from .arrays import IndexArray, Ints, ints, view
from .disks import DiskPredicates
from .progress import STRIDE, heartbeat
from .sites import Sites


def turn_left(sites: Sites, triangles: IndexArray) -> IndexArray:
    """Make each triangle counter-clockwise, in place. Return the rows that are flat."""
    corners: Ints = view(triangles)
    flat = []
    for row in range(len(triangles)):
        if row & STRIDE == 0:
            heartbeat()
        p, q, r = corners[3 * row], corners[3 * row + 1], corners[3 * row + 2]
        turn = sites.orientation(p, q, r)
        if turn < 0:
            corners[3 * row + 1], corners[3 * row + 2] = r, q
        elif turn == 0:
            flat.append(row)
    return np.array(flat, np.int32)


def illegal_edges(disks: DiskPredicates, triangles: IndexArray, twins: IndexArray) -> IndexArray:
    """Return the half-edges whose triangle's disk holds the far corner of the twin's, once each."""
    corners: Ints = view(triangles)
    twin: Ints = view(twins)
    found, count = ints(len(twins) // 2), 0
    for edge in range(len(twins)):
        if edge & STRIDE == 0:
            heartbeat()
        if twin[edge] > edge:
            p, q = corners[edge], corners[mesh.following(edge)]
            r, s = corners[mesh.preceding(edge)], corners[mesh.preceding(twin[edge])]
            if disks.in_disk(p, q, r, s) > 0:
                found[count] = edge
                count += 1
    return np.asarray(found)[:count]
