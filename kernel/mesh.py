"""Half-edges of triangles. Half-edge 3t + k runs from corner k of triangle t to the next."""

import numpy as np
from numpy.typing import NDArray

from .arrays import NONE, IndexArray, Ints, ints, view
from .progress import STRIDE, heartbeat

BAND_BITS = 12
SHARED = -2  # in place of a twin: an earlier half-edge runs the same way between the same sites


def following(half_edge: int) -> int:
    return half_edge - 2 if half_edge % 3 == 2 else half_edge + 1


def preceding(half_edge: int) -> int:
    return half_edge + 2 if half_edge % 3 == 0 else half_edge - 1


def flip(corners: Ints, twins: Ints, edge: int) -> None:
    r"""Exchange the diagonal of two triangles. The half-edges that preceded it become the new one.

      r                r
     / \              /|\       `edge` ran from p to q, and now runs from s to q.
    p---q     to     p | q      Its twin now runs from r to p.
     \ /              \|/
      s                s
    """
    other = twins[edge]
    before, other_before = preceding(edge), preceding(other)
    corners[edge], corners[other] = corners[other_before], corners[before]
    outer, other_outer = twins[other_before], twins[before]
    twins[edge], twins[other] = outer, other_outer
    twins[before], twins[other_before] = other_before, before
    if outer != NONE:
        twins[outer] = edge
    if other_outer != NONE:
        twins[other_outer] = other


def twins_of(triangles: IndexArray, site_count: int) -> IndexArray:
    """Return, for each half-edge, the one that runs the other way, or NONE or SHARED. O(n)."""
    corners: Ints = view(triangles)
    total = 3 * len(triangles)
    # Group the half-edges by their lesser site, each beside its other site and its direction.
    start = ints(site_count + 2)
    for edge in range(total):
        start[min(corners[edge], corners[following(edge)]) + 2] += 1
    for site in range(site_count):
        start[site + 2] += start[site + 1]
    grouped = ints(2 * total)
    for edge in range(total):
        if edge & STRIDE == 0:
            heartbeat()
        tail, head = corners[edge], corners[following(edge)]
        place = start[min(tail, head) + 1]
        start[min(tail, head) + 1] += 1
        grouped[2 * place], grouped[2 * place + 1] = edge, 2 * max(tail, head) + (tail > head)
    twins, seen = ints(total, NONE), ints(2 * site_count, NONE)
    for site in range(site_count):
        if site & STRIDE == 0:
            heartbeat()
        for place in range(start[site], start[site + 1]):
            edge, key = grouped[2 * place], grouped[2 * place + 1]
            if seen[key] >= start[site]:
                twins[edge] = SHARED
                continue
            seen[key] = place
            if seen[key ^ 1] >= start[site]:
                twin = grouped[2 * seen[key ^ 1]]
                twins[edge], twins[twin] = twin, edge
    return np.asarray(twins)


def renumbered(indices: IndexArray, numbers: IndexArray) -> IndexArray:
    """Return numbers[indices], without numpy's 64-bit copy of the indices, which must be valid."""
    old: Ints = view(indices)
    table: Ints = view(numbers)
    new = ints(len(old))
    for at in range(len(old)):
        new[at] = table[old[at]]
    return np.asarray(new).reshape(indices.shape)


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
        return np.empty((0, 2), np.int32)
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
        ends[filled], ends[filled + 1] = corners[edge], corners[following(edge)]
        filled += 2 * (ends[filled] < ends[filled + 1])
    outside = np.column_stack([np.roll(hull, -1), hull])
    rising = outside[outside[:, 0] < outside[:, 1]]
    return np.concatenate([np.asarray(ends)[:filled].reshape(-1, 2), rising])
