"""Proves a sweep's proposal right, or mends it by Lawson's flips. Every decision is exact."""

import numpy as np

from ...kernel import mesh
from ...kernel.arrays import NONE, IndexArray, Ints, grown, ints, view
from ...kernel.disks import DiskPredicates
from ...kernel.progress import STRIDE, heartbeat
from ...kernel.sites import Sites

UNTESTED, LEGAL, TIED = 0, 1, 2


def tiles_the_hull(sites: Sites, triangles: IndexArray, twins: IndexArray) -> bool:
    """Tell whether some left turns of sorted sites triangulate them all. O(n).

    If their unpaired sides form one convex ring that goes round once, they cover each point in it
    once. By Euler's formula, their number then tells whether every site is a corner.
    """
    corners: Ints = view(triangles)
    twin: Ints = view(twins)
    # A site that no side leaves leads to itself, so a broken ring never gets back to site 0.
    after, sides = view(np.arange(sites.count, dtype=np.int32)), 0
    for edge in range(len(twin)):
        if twin[edge] < 0:
            if twin[edge] != NONE:
                return False
            after[corners[edge]] = corners[mesh.following(edge)]
            sides += 1
    if len(triangles) != 2 * sites.count - 2 - sides:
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


def legalize(disks: DiskPredicates, triangles: IndexArray, twins: IndexArray, budget: int) -> int:
    """Flip a triangulation, in place, until it is Delaunay, and leave only the twins on one disk.

    Return how many edges those are, or NONE if `budget` flips did not suffice.
    """
    corners: Ints = view(triangles)
    twin: Ints = view(twins)
    states: Ints = view(np.zeros(len(twin), np.int8))
    stack = ints(64)
    for seed in range(len(twin)):
        if seed & STRIDE == 0:
            heartbeat()
        stack[0], depth = seed, 1
        while depth:
            depth -= 1
            edge = stack[depth]
            other = twin[edge]
            if other == NONE or states[edge] != UNTESTED:
                continue
            before, other_before = mesh.preceding(edge), mesh.preceding(other)
            answer = disks.in_disk(
                corners[edge], corners[other], corners[before], corners[other_before]
            )
            if answer <= 0:
                states[edge] = states[other] = TIED if answer == 0 else LEGAL
                continue
            budget -= 1
            if budget < 0:
                return NONE
            if budget & STRIDE == 0:
                heartbeat()
            mesh.flip(corners, twin, edge)
            states[before] = states[other_before] = LEGAL
            if depth + 4 > len(stack):
                stack = grown(stack, 2 * len(stack))
            stack[depth], stack[depth + 1] = edge, mesh.following(edge)
            stack[depth + 2], stack[depth + 3] = other, mesh.following(other)
            for at in range(depth, depth + 4):
                states[stack[at]] = UNTESTED
                if twin[stack[at]] != NONE:
                    states[twin[stack[at]]] = UNTESTED
            depth += 4
    tied = 0
    for edge in range(len(twin)):
        tied += states[edge] == TIED
        twin[edge] = twin[edge] if states[edge] == TIED else NONE
    return tied // 2
