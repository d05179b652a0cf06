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

from collections.abc import Hashable, Sequence

import numpy as np

from ...kernel.arrays import NONE
from ..edge_list import EdgeList

Triple = tuple[int, ...]


def stitched(
    unrolled: EdgeList, real: Sequence[int], shift: Sequence[int], angle_rank: Sequence[float]
) -> tuple[EdgeList, dict[Triple, Sequence[int]]]:
    """Return the diagram on the real sites, and the copies that meet in each of its triples."""
    site, origin, following = (
        each.tolist() for each in (unrolled.site, unrolled.origin, unrolled.next)
    )
    triples = unrolled.triples.tolist()
    middle = [half for half, copy in enumerate(site) if copy and not shift[copy]]
    # Three sites have at most one vertex in each cyclic order.
    vertex_of: dict[int, int] = {NONE: NONE}
    numbers: dict[Triple, int] = {}
    copies: dict[Triple, Sequence[int]] = {}
    for old in {origin[half] for half in middle} - {NONE}:
        triple = tuple(real[copy] for copy in triples[old])
        cycle = min(triple[at:] + triple[:at] for at in range(3))
        if cycle not in numbers:
            numbers[cycle], copies[triple] = len(numbers), triples[old]
        vertex_of[old] = numbers[cycle]

    owner, start = [real[copy] for copy in site], [vertex_of.get(old) for old in origin]
    new: dict[Hashable, int] = {}  # by its sites and its vertices
    halves: list[int] = []
    number = {}
    for half in middle:
        left, right, tail, head = owner[half], owner[half ^ 1], start[half], start[half ^ 1]
        if (left, right, tail, head) not in new:
            new[left, right, tail, head], new[right, left, head, tail] = (
                len(halves),
                len(halves) + 1,
            )
            halves += half, half ^ 1
        number[half] = new[left, right, tail, head]
    sites = [owner[half] for half in halves]
    origins = [vertex_of[origin[half]] for half in halves]
    nexts = [NONE] * len(halves)
    for half in middle:
        nexts[number[half]] = number[following[half]]
    _link_innermost(sites, origins, nexts, angle_rank)
    rolled = [np.array(each, np.int32) for each in (sites, origins, nexts, list(copies))]
    return EdgeList(rolled[0], rolled[1], rolled[2], rolled[3].reshape(-1, 3)), copies


def _link_innermost(
    sites: list[int], origins: list[int], nexts: list[int], angle_rank: Sequence[float]
) -> None:
    """Link site 0's half-edges, given the links of all the others.

    Far out, its cell parts the others into groups. A site beats site 0 there on one interval that
    holds its own angle, so any one site of each group gives the order of the groups. Within a
    group the sites need not be in order of angle, so its far side is found by the links.
    """
    own = [half for half, site in enumerate(sites) if not site]
    leaving = {origins[half]: half for half in own}
    for half in own:
        nexts[half] = leaving.get(origins[half ^ 1], NONE)
    arriving = [half for half in own if origins[half] == NONE]
    arriving.sort(key=lambda half: angle_rank[sites[half ^ 1]])
    for half, next_group in zip(arriving, arriving[1:] + arriving[:1], strict=True):
        outwards = half ^ 1
        for _ in sites:
            outwards = nexts[outwards] ^ 1
            if not sites[outwards]:
                nexts[outwards] = next_group
                break
