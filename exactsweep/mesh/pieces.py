"""The pieces into which points cut a segment. Sites must be numbered in (x, y) order."""

import numpy as np

from ..kernel.arrays import IndexArray
from ..kernel.sites.numbered import Sites
from .edges import edge_keys


def covering(
    sites: Sites, segments: IndexArray, pieces: IndexArray
) -> tuple[IndexArray, IndexArray]:
    """Return each segment beside each of its pieces. Those are sorted, the lesser end first."""
    keys, known = edge_keys(*segments.T), np.append(edge_keys(*pieces.T), 2**63 - 1)
    found = known.searchsorted(keys)
    is_whole = known[found] == keys
    starts, heads = pieces[:, 0].searchsorted(np.arange(sites.count + 1)), pieces[:, 1].tolist()
    more = []
    for row in np.flatnonzero(~is_whole).tolist():
        p, last = sorted(segments[row].tolist())
        while p != last:
            leaving = range(starts[p], starts[p + 1])
            piece = next(at for at in leaving if not sites.orientation(p, heads[at], last))
            more.append((row, piece))
            p = heads[piece]
    rows, others = np.array(more, np.int32).reshape(-1, 2).T
    return np.append(np.flatnonzero(is_whole), rows), np.append(found[is_whole], others)
