"""Rolls the middle period of an unrolled Moscow diagram back up, leaving no trace of the seam."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence

import numpy as np

from ..kernel.arrays import NONE
from .edge_list import EdgeList


def stitched(
    unrolled: EdgeList, real: Sequence[int], shift: Sequence[int], angle_rank: Sequence[float]
) -> tuple[EdgeList, dict[tuple[int, ...], Sequence[int]]]:
    """Return the diagram on the real sites, and the copies that meet in each of its triples.

    Site 0 has no copies. The cell of every other site's middle copy is right, and every edge
    borders such a cell, so edges and vertices only have to be recognised a whole turn away.
    """
    site, origin, following = (
        each.tolist() for each in (unrolled.site, unrolled.origin, unrolled.next)
    )
    triples = unrolled.triples.tolist()
    middle = [half for half, copy in enumerate(site) if copy and not shift[copy]]
    # Three sites have at most one vertex in each cyclic order.
    vertex_of: dict[int, int] = {NONE: NONE}
    numbers: dict[tuple[int, ...], int] = {}
    copies: dict[tuple[int, ...], Sequence[int]] = {}
    for old in {origin[half] for half in middle} - {NONE}:
        key = tuple(real[copy] for copy in triples[old])
        vertex_of[old] = numbers.setdefault(key, len(numbers))
        copies.setdefault(key, triples[old])

    def name(half: int) -> Hashable:
        return (
            real[site[half]],
            real[site[half ^ 1]],
            vertex_of[origin[half]],
            vertex_of[origin[half ^ 1]],
        )

    new: dict[Hashable, int] = {}
    halves: list[int] = []
    for half in middle:
        if name(half) not in new:
            new[name(half)], new[name(half ^ 1)] = len(halves), len(halves) + 1
            halves += half, half ^ 1
    sites = [real[site[half]] for half in halves]
    origins = [vertex_of[origin[half]] for half in halves]
    nexts = [NONE] * len(halves)
    for half in middle:
        nexts[new[name(half)]] = new[name(following[half])]

    def angle(half: int) -> float:
        return float(angle_rank[sites[half ^ 1]])

    # Site 0's borders follow each other at vertices, and at infinity in order of angle.
    own = sorted((at for at, each in enumerate(sites) if not each), key=angle)
    leaving = {origins[at]: at for at in own}
    arriving = [at for at in own if origins[at] == NONE]
    for at in own:
        nexts[at] = leaving[origins[at ^ 1]]
        if origins[at ^ 1] == NONE:
            nexts[at] = arriving[bisect_right(arriving, angle(at), key=angle) % len(arriving)]
    arrays = (np.array(each, np.int32) for each in (sites, origins, nexts))
    return EdgeList(*arrays, np.array(list(numbers), np.int32).reshape(-1, 3)), copies  # type: ignore[call-arg]
