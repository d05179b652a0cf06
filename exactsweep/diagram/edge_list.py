"""The topology of a diagram. It holds site numbers and no positions."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..degeneracy.interfaces import GAP
from ..kernel.arrays import NONE, IndexArray
from ..mesh.edges import edge_keys
from ..sweeps.subdivision import Subdivision
from . import relinking


@dataclass(frozen=True)
class EdgeList:
    """Half-edges 2e and 2e + 1 are twins, and each has its site on its left."""

    site: IndexArray
    origin: IndexArray  # a vertex, or NONE at infinity
    next: IndexArray  # counter-clockwise round the site, and on through infinity
    triples: IndexArray  # for each vertex, three sites that fix it, as the sweep met them

    def pairs(self) -> IndexArray:
        return self.site.reshape(-1, 2)


def _selected(edges: EdgeList, halves: NDArray[Any], origin: IndexArray) -> EdgeList:
    r"""Keep the given half-edges in the given order, and number vertices as they first appear.

    --a--> * - dropped - > * --b-->      becomes      --a--> * --b-->
    """
    site, origin, following, vertices = relinking.selected(
        edges.site, origin, edges.next, halves.astype(np.int32, copy=False), len(edges.triples)
    )
    return EdgeList(site, origin, following, edges.triples.take(vertices, axis=0))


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
    return EdgeList(*relinking.dual(triangles, twins, site_count), triangles)


def merged(edges: EdgeList, same_as: IndexArray) -> EdgeList:
    r"""Put each vertex where `same_as` says, and drop the edges that leaves with no length.

        \     /        \ /
         *---*    to    *
        /     \        / \

    The numbering then depends on the diagram alone, and not on the sweep that found it. An edge
    with one finite end starts there; any other has its lesser site on the left.
    """
    origin = np.append(same_as, np.int32(NONE)).take(edges.origin)
    return _selected(edges, relinking.in_order(edges.site, origin), origin)


def dissolved(edges: EdgeList, same_as: IndexArray, is_dropped: NDArray[np.bool_]) -> EdgeList:
    """Merge likewise, and drop some more edges as if they had no length.

    An edge with one site on both sides goes too, and so its two faces become one.
    """
    inner = 2 * np.flatnonzero(edges.site[::2] == edges.site[1::2])
    links, origin = edges.next.copy(), same_as.take(edges.origin)
    links[inner], links[inner + 1] = edges.next[inner + 1], edges.next[inner]
    origin[_both_halves(np.concatenate([inner, 2 * np.flatnonzero(is_dropped)]))] = 0
    return _selected(replace(edges, next=links), relinking.in_order(edges.site, origin), origin)


def with_repeats_in_order(edges: EdgeList) -> EdgeList:
    """Sort the edges between two sites by the neighbour that follows, which no two share."""
    keys = edge_keys(edges.site[::2], edges.site[1::2])
    is_repeat = np.diff(keys, prepend=NONE, append=NONE) == 0
    chosen = np.flatnonzero(is_repeat[1:] | is_repeat[:-1])
    halves = 2 * chosen + (edges.site[2 * chosen] > edges.site[2 * chosen + 1])
    order = np.arange(len(keys), dtype=np.int32)
    order[chosen] = chosen[np.lexsort((edges.site[edges.next[halves] ^ 1], keys[chosen]))]
    return edges if np.array_equal(order[chosen], chosen) else reordered(edges, order)
