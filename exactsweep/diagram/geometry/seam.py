r"""Rolls the middle period of an unrolled Moscow diagram back up, leaving no trace of the seam.

The sweep sees the plane of radius and angle, with every site but the innermost, 0, copied a turn
to each side. The cells of the middle copies are right, even where they reach over the seam:

             seam                             seam
    far     0  :| a | b | a |   0   | c |   0  :| a'| b'
               :|    \_/    |       |   |      :|    \_      a, b, a is one group, and c another;
     ^         /:    a      |        \_/       /:    a'      a' and b' are copies
   radius      \:__________/                   \:______
    centre -----0------------ angle -----------2π------

Every edge borders such a cell, so edges and vertices only have to be recognised a whole turn away.
Site 0 has no copies, and the two ends of its unrolled cell are wrong, so it is linked afresh.
"""

import numpy as np

from ...kernel.arrays import NONE, FloatArray, IndexArray
from ..edge_list import EdgeList


def _classes(*columns: IndexArray) -> tuple[IndexArray, IndexArray]:
    """Number the distinct rows. Return each row's number, and the first row with each number."""
    pairs = [
        a.astype(np.int64) << 32 | b + 1 for a, b in zip(columns[::2], columns[1::2], strict=True)
    ]
    order = np.lexsort(pairs)
    is_new = np.ones(len(order), bool)
    is_new[1:] = np.any([np.diff(each[order]) != 0 for each in pairs], axis=0)
    numbers = np.empty(len(order), np.int32)
    numbers[order] = np.cumsum(is_new) - 1
    return numbers, order[is_new].astype(np.int32)


def stitched(
    unrolled: EdgeList, real: IndexArray, shift: IndexArray, angle_rank: FloatArray
) -> tuple[EdgeList, IndexArray]:
    """Return the diagram on the real sites, and the copies that meet in each of its triples."""
    middle = np.flatnonzero((unrolled.site != 0) & (shift[unrolled.site] == 0))
    used = np.zeros(len(unrolled.triples) + 1, bool)
    used[unrolled.origin[middle]] = True
    old = np.flatnonzero(used[:-1])
    # Three sites have at most one vertex in each cyclic order.
    triples = real[unrolled.triples[old]]
    cycles = np.take_along_axis(triples, (triples.argmin(axis=1)[:, None] + np.arange(3)) % 3, 1)
    vertex_of = np.full(len(used), NONE, np.int32)
    vertex_of[old], first = _classes(*cycles.T, cycles[:, 0])

    # An edge is known by its sites and its vertices, from the side of its lesser site.
    owner, start = real[unrolled.site], vertex_of[unrolled.origin]
    turned = owner[middle] > owner[middle ^ 1]
    even = middle ^ turned
    edge_of, chosen = _classes(owner[even], owner[even ^ 1], start[even], start[even ^ 1])
    halves = np.column_stack([even[chosen], even[chosen] ^ 1]).reshape(-1)
    number = np.full(len(owner), NONE, np.int32)
    number[middle] = 2 * edge_of + turned
    sites, origins, nexts = owner[halves], start[halves], np.full(len(halves), NONE, np.int32)
    nexts[number[middle]] = number[unrolled.next[middle]]
    _link_innermost(sites, origins, nexts, angle_rank)
    return EdgeList(sites, origins, nexts, triples[first]), unrolled.triples[old[first]]


def _link_innermost(
    sites: IndexArray, origins: IndexArray, nexts: IndexArray, angle_rank: FloatArray
) -> None:
    """Link site 0's half-edges, given the links of all the others.

    Far out, its cell parts the others into groups. A site beats site 0 there on one interval that
    holds its own angle, so any one site of each group gives the order of the groups. Within a
    group the sites need not be in order of angle, so its far side is found by the links.
    """
    own = np.flatnonzero(sites == 0).tolist()
    leaving = {origins[half]: half for half in own}
    for half in own:
        nexts[half] = leaving.get(origins[half ^ 1], NONE)
    arriving = [half for half in own if origins[half] == NONE]
    arriving.sort(key=lambda half: angle_rank[sites[half ^ 1]])
    for half, next_group in zip(arriving, arriving[1:] + arriving[:1], strict=True):
        outwards = half ^ 1
        for _ in range(len(sites)):
            outwards = nexts[outwards] ^ 1
            if not sites[outwards]:
                nexts[outwards] = next_group
                break
