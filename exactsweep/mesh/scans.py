"""Exact tests of a whole mesh, by which a proposal is proved or somebody's answer judged."""

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray, Ints, view
from ..kernel.interrupts import STRIDE, heartbeat
from ..kernel.sites.numbered import Sites
from ..kernel.smooth.disks import DiskPredicates
from .triangles import TriangleMesh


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


def in_disk_across_edges(disks: DiskPredicates, mesh: TriangleMesh) -> NDArray[np.int8]:
    """Return `in_disk_across` for each half-edge, and -1 for one that has no twin."""
    answers: Ints = view(np.full(mesh.size, -1, np.int8))
    for edge in range(mesh.size):
        if edge & STRIDE == 0:
            heartbeat()
        if mesh.twins[edge] > edge:
            answer = mesh.in_disk_across(disks, edge)
            if answer >= 0:
                answers[edge] = answers[mesh.twins[edge]] = answer
    return np.asarray(answers)


def tiles_the_hull(sites: Sites, mesh: TriangleMesh) -> bool:
    """Tell whether some left turns of sorted sites triangulate them all. O(n).

    If their unpaired sides form one convex ring that goes round once, they cover each point in it
    once. By Euler's formula, their number then tells whether every site is a corner.
    """
    # A site that no side leaves leads to itself, so a broken ring never gets back to site 0.
    after, sides = view(np.arange(sites.count, dtype=np.int32)), 0
    for edge in range(mesh.size):
        if mesh.twins[edge] < 0:
            if mesh.twins[edge] != NONE:
                return False
            after[mesh.corners[edge]] = mesh.head(edge)
            sides += 1
    if mesh.size // 3 != 2 * sites.count - 2 - sides:
        return False
    p = summits = 0
    for step in range(sides):
        q = after[p]
        if (q == 0) != (step == sides - 1):
            return False
        if sites.orientation(p, q, after[q]) < 0:
            return False
        summits += q > p and q > after[q]
        p = q
    return summits == 1
