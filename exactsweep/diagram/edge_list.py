"""The topology of a diagram. It holds site numbers and no positions."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..degeneracy.interfaces import GAP
from ..kernel.arrays import NONE, IndexArray
from ..sweeps.subdivision import Subdivision


@dataclass(frozen=True)
class EdgeList:
    """Half-edges 2e and 2e + 1 are twins, and each has its site on its left."""

    site: IndexArray
    origin: IndexArray  # a vertex, or NONE at infinity
    next: IndexArray  # counter-clockwise round the site, and on through infinity
    triples: IndexArray  # for each vertex, three sites that fix it, as the sweep met them

    def pairs(self) -> IndexArray:
        return self.site.reshape(-1, 2)


def _places(chosen: NDArray[Any], size: int) -> IndexArray:
    """Invert a selection. One more entry at the end makes NONE map to NONE."""
    places = np.full(size + 1, NONE, np.int32)
    places[chosen] = np.arange(len(chosen), dtype=np.int32)
    return places


def _selected(edges: EdgeList, halves: NDArray[Any], origin: IndexArray) -> EdgeList:
    r"""Keep the given half-edges in the given order, and number vertices as they first appear.

    --a--> * - dropped - > * --b-->      becomes      --a--> * --b-->
    """
    place = _places(halves, len(edges.site))
    following = edges.next.copy()
    # Skip the dropped half-edges by doubling. Those of GAP may form a loop, so leave them be.
    pending = np.flatnonzero((place[following] == NONE) & (edges.site != GAP))
    for _ in range(32):
        following[pending] = following[following[pending]]
        pending = pending[place[following[pending]] == NONE]
    origin = origin[halves]
    first_use = np.full(len(edges.triples) + 1, len(halves), np.int32)
    np.minimum.at(first_use, origin, np.arange(len(halves), dtype=np.int32))
    vertices = origin[(first_use[origin] == np.arange(len(halves))) & (origin != NONE)]
    renumber = _places(vertices, len(edges.triples))
    return EdgeList(
        edges.site[halves], renumber[origin], place[following[halves]], edges.triples[vertices]
    )


def _both_halves(first: NDArray[Any]) -> NDArray[Any]:
    return np.column_stack([first, first ^ 1]).reshape(-1)


def reordered(edges: EdgeList, order: IndexArray) -> EdgeList:
    return _selected(edges, _both_halves(2 * order), edges.origin)


def starting_at_vertices(edges: EdgeList) -> EdgeList:
    """Turn round each edge that comes from infinity."""
    old = np.arange(len(edges.site), dtype=np.int32) ^ (edges.origin[::2] == NONE).repeat(2)
    return EdgeList(edges.site[old], edges.origin[old], old[edges.next[old]], edges.triples)


def without_gaps(diagram: Subdivision) -> EdgeList:
    r"""Take a sweep's result, less the far curve: a vertex on it is at infinity.

    GAP | a                 a
        *-------    ... -------
    GAP | b                 b
    """
    edges = EdgeList(*diagram.half_edges(), diagram.triples())
    far = np.append((edges.triples == GAP).any(axis=1), True)
    kept = 2 * np.flatnonzero((edges.pairs() != GAP).all(axis=1))
    return _selected(edges, _both_halves(kept), np.where(far[edges.origin], NONE, edges.origin))


def dual_of_triangles(triangles: IndexArray, twins: IndexArray, site_count: int) -> EdgeList:
    r"""Give each triangle a vertex. With no triangles, the sorted sites are on one line.

              r
             / \
         <--/-* \       The dual of the side p → q has p on its left and ends at the vertex.
           p--^--q      Its `next` is the twin of the dual of r → p.
              |
    """
    if not len(triangles):
        halves = np.arange(2 * max(site_count - 1, 0), dtype=np.int32)
        following = np.clip(((halves + 1) ^ 1) - 1, 0, len(halves) - 1).astype(np.int32)
        return EdgeList((halves + 1) // 2, np.full_like(halves, NONE), following, triangles)
    every = np.arange(len(twins), dtype=np.int32)
    leading = np.flatnonzero(twins < every).astype(np.int32)
    dual = np.empty(len(twins) + 1, np.int32)
    dual[twins[leading]] = np.arange(1, 2 * len(leading), 2, dtype=np.int32)
    dual[leading] = np.arange(0, 2 * len(leading), 2, dtype=np.int32)
    dual = dual[:-1]
    tails, heads = triangles.reshape(-1), triangles[:, [1, 2, 0]].reshape(-1)
    site = np.column_stack([tails[leading], heads[leading]]).reshape(-1)
    origin = np.column_stack([twins[leading] // 3, leading // 3]).reshape(-1)
    following = np.empty_like(site)
    following[dual] = dual.reshape(-1, 3)[:, [2, 0, 1]].reshape(-1) ^ 1
    hull = np.flatnonzero(twins == NONE)
    arriving = np.empty(site_count, np.int32)
    arriving[tails[hull]] = dual[hull]
    following[dual[hull] ^ 1] = arriving[heads[hull]]
    return EdgeList(site, origin, following, triangles)


def merged(edges: EdgeList, same_as: IndexArray) -> EdgeList:
    r"""Put each vertex where `same_as` says, and drop the edges that leaves with no length.

        \     /        \ /
         *---*    to    *
        /     \        / \

    The numbering then depends on the diagram alone, and not on the sweep that found it. An edge
    with one finite end starts there; any other has its lesser site on the left.
    """
    origin = np.append(same_as, np.int32(NONE))[edges.origin]
    start, end = origin[::2], origin[1::2]
    left, right = edges.site[::2], edges.site[1::2]
    kept = np.flatnonzero((start != end) | (start == NONE))
    key = np.minimum(left, right).astype(np.int64) << 32 | np.maximum(left, right)
    order = np.argsort(key := key[kept])
    if not np.diff(key[order]).all():  # under Moscow two sites can share several edges
        order = np.argsort(key, kind="stable")
    kept = kept[order]
    flipped = np.where((start == NONE) == (end == NONE), left > right, start == NONE)
    return _selected(edges, _both_halves((2 * kept + flipped[kept]).astype(np.int32)), origin)
