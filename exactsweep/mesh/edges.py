"""Plain arrays of triangles and edges: renumbering, sorting, and lists of neighbours."""

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view

BAND_BITS = 12
FAR, UNUSED = -1, -2  # in place of a corner
ENDLESS = 2**62  # as a budget of steps
NO_EDGES: IndexArray = np.zeros((0, 2), np.int32)


def renumbered(indices: IndexArray, numbers: IndexArray) -> IndexArray:
    """Return numbers[indices], without numpy's 64-bit copy of the indices, which must be valid."""
    old: Ints = view(indices)
    table: Ints = view(numbers)
    new = ints(len(old))
    for at in range(len(old)):
        new[at] = table[old[at]]
    return np.asarray(new).reshape(indices.shape)


def inverse(numbers: IndexArray, count: int) -> IndexArray:
    """Return the place of each number below `count`, and 0 for one that is not there."""
    old: Ints = view(numbers)
    new = ints(count)
    for at in range(len(old)):
        new[old[at]] = at
    return np.asarray(new)


def renumber(triangles: IndexArray, numbers: IndexArray, reverse: bool) -> None:
    """The same in place, for contiguous triangles, which may be turned over too."""
    corners: Ints = view(triangles)
    table: Ints = view(numbers)
    for at in range(0, len(corners), 3):
        p, q, r = table[corners[at]], table[corners[at + 1]], table[corners[at + 2]]
        corners[at], corners[at + 1], corners[at + 2] = p, r if reverse else q, q if reverse else r


def edge_keys(tails: IndexArray, heads: IndexArray) -> NDArray[np.int64]:
    """Return a number for each edge, which sorts as its two sites do, the lesser first."""
    lesser = np.minimum(tails, heads, dtype=np.int64)
    return np.asarray(lesser << 32 | np.maximum(tails, heads))


def edges_of_keys(keys: NDArray[np.int64]) -> IndexArray:
    return np.column_stack([keys >> 32, keys & 0xFFFFFFFF]).astype(np.int32)


def distinct_edges(triangles: IndexArray, others: IndexArray) -> IndexArray:
    """Return the triangles' sides and the other edges, each once, lesser site first, sorted."""
    tails = np.concatenate([triangles.reshape(-1), others[:, 0]])
    heads = np.concatenate([triangles[:, [1, 2, 0]].reshape(-1), others[:, 1]])
    keys = np.sort(edge_keys(tails, heads))
    return edges_of_keys(keys[np.diff(keys, prepend=NONE) != 0])


def edges_of_a_line(site_count: int) -> IndexArray:
    if site_count < 2:
        return NO_EDGES
    line = np.arange(site_count, dtype=np.int32)
    return np.column_stack([line[: site_count - 1], line[1:]])


def in_sweep_order(triangles: IndexArray, site_count: int) -> IndexArray:
    """Return the triangles roughly by first corner, so that neighbours are near in memory. O(n)."""
    corners: Ints = view(triangles)
    start, ordered = ints((site_count >> BAND_BITS) + 2), ints(len(corners))
    for at in range(0, len(corners), 3):
        start[(corners[at] >> BAND_BITS) + 1] += 3
    for band in range(len(start) - 1):
        start[band + 1] += start[band]
    for at in range(0, len(corners), 3):
        band = corners[at] >> BAND_BITS
        for k in range(3):
            ordered[start[band] + k] = corners[at + k]
        start[band] += 3
    return np.asarray(ordered).reshape(-1, 3)


def neighbor_lists(pairs: IndexArray, site_count: int) -> tuple[IndexArray, IndexArray]:
    """Return where each site's neighbours start, and all of them, in the pairs' order. O(n)."""
    ends: Ints = view(pairs)
    start, found = ints(site_count + 2), ints(len(ends))
    for at in range(len(ends)):
        start[ends[at] + 2] += 1
    for site in range(site_count):
        start[site + 2] += start[site + 1]
    for at in range(len(ends)):
        found[start[ends[at] + 1]] = ends[at ^ 1]
        start[ends[at] + 1] += 1
    return np.asarray(start)[: site_count + 1], np.asarray(found)


def sides_once(triangles: IndexArray, hull: IndexArray) -> IndexArray:
    """Return the edges of triangles that tile a hull. Each rises on just one of its sides."""
    corners: Ints = view(triangles)
    ends, filled = ints(len(corners) + len(hull) + 2), 0
    for edge in range(len(corners)):
        ends[filled], ends[filled + 1] = (
            corners[edge],
            corners[edge - 2 if edge % 3 == 2 else edge + 1],
        )
        filled += 2 * (ends[filled] < ends[filled + 1])
    outside = np.column_stack([np.roll(hull, -1), hull])
    rising = outside[outside[:, 0] < outside[:, 1]]
    return np.concatenate([np.asarray(ends)[:filled].reshape(-1, 2), rising])
