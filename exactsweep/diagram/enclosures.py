"""The regions that segments cut a triangulation into, and how deep each lies."""

import heapq
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view
from ..mesh.edges import edge_keys


def half_edge_weights(triangles: IndexArray, pieces: IndexArray, weights: IndexArray) -> IndexArray:
    """Return, for each half-edge, the weight of its piece or 0. The pieces are sorted rows."""
    keys = edge_keys(triangles.reshape(-1), triangles[:, [1, 2, 0]].reshape(-1))
    known = np.append(edge_keys(*pieces.T), 2**63 - 1)
    at = np.searchsorted(known, keys)
    return np.where(known[at] == keys, np.append(weights, 0)[at], 0).astype(np.int32)


def regions_of(twins: IndexArray, weights: IndexArray) -> IndexArray:
    """Number the sets of triangles that join across edges of no weight."""
    twin: Ints = view(twins)
    weight: Ints = view(weights)
    region, stack, count = ints(len(twin) // 3, NONE), ints(len(twin) // 3), 0
    for seed in range(len(region)):
        if region[seed] != NONE:
            continue
        region[seed], stack[0], depth = count, seed, 1
        while depth:
            depth -= 1
            first = 3 * stack[depth]
            for edge in range(first, first + 3):
                if twin[edge] != NONE and not weight[edge] and region[twin[edge] // 3] == NONE:
                    region[twin[edge] // 3], stack[depth] = count, twin[edge] // 3
                    depth += 1
        count += 1
    return np.asarray(region)


def depths_of(regions: IndexArray, twins: IndexArray, weights: IndexArray) -> NDArray[Any]:
    """Return, for each region, the least weight that a way from outside crosses (Dijkstra)."""
    borders = np.flatnonzero((weights > 0) | (twins == NONE))
    beyond = np.where(twins[borders] == NONE, NONE, regions[twins[borders] // 3])
    ways, queue = defaultdict(list), [(0, NONE)]
    found: dict[int, int] = {}
    rows = np.column_stack([beyond, regions[borders // 3], weights[borders]])
    rows = rows[np.argsort(rows[:, 0].astype(np.int64) << 32 | rows[:, 1], kind="stable")]
    is_new = np.diff(rows, axis=0, prepend=NONE - 1).any(axis=1)
    for start, end, cost in rows[is_new].tolist():
        ways[start].append((end, cost))
    while queue:
        depth, region = heapq.heappop(queue)
        if region not in found:
            found[region] = depth
            for end, cost in ways[region]:
                heapq.heappush(queue, (depth + cost, end))
    return np.array([found[at] for at in range(len(found) - 1)], np.int32)
