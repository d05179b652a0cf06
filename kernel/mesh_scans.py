"""One predicate on every triangle, or on every edge, of somebody's mesh."""

import numpy as np
from numpy.typing import NDArray

from . import mesh
from .arrays import IndexArray, Ints, view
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


def in_disk_across_edges(
    disks: DiskPredicates, triangles: IndexArray, twins: IndexArray
) -> NDArray[np.int8]:
    """For each half-edge, test the far corner of its twin against its triangle's disk.

    Twins get the same answer. A half-edge with no twin gets -1.
    """
    corners: Ints = view(triangles)
    twin: Ints = view(twins)
    answers: Ints = view(np.full(len(twins), -1, np.int8))
    for edge in range(len(twins)):
        if edge & STRIDE == 0:
            heartbeat()
        if twin[edge] > edge:
            p, q = corners[edge], corners[mesh.following(edge)]
            r, s = corners[mesh.preceding(edge)], corners[mesh.preceding(twin[edge])]
            answer = disks.in_disk(p, q, r, s)
            if answer >= 0:
                answers[edge] = answers[twin[edge]] = answer
    return np.asarray(answers)
