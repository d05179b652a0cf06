"""Segments that overlap along a line, merged into runs so that none is followed twice."""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints


class Runs:
    """Disjoint sets of inserted segments. Sites are numbered in order along any line."""

    def __init__(self, segment_count: int) -> None:
        self.parent: Ints = np.arange(segment_count, dtype=np.int32).data
        self.spans: Ints = ints(2 * segment_count, NONE)  # each run's least and greatest site
        self.have_merged = False

    def find(self, segment: int) -> int:
        while self.parent[segment] != segment:
            self.parent[segment] = self.parent[self.parent[segment]]
            segment = self.parent[segment]
        return segment

    def is_partial(self, segment: int) -> bool:
        """Tell whether a crossing stopped its insertion, so that it has no run."""
        return self.spans[2 * segment] == NONE

    def furthest(self, segment: int, site: int, goal: int) -> int:
        """Return how far a segment's run leads from one of its sites towards a goal on its line."""
        run = self.find(segment)
        if self.is_partial(run):
            return site
        return max(self.spans[2 * run], min(goal, self.spans[2 * run + 1]))

    def begin(self, segment: int, p: int, q: int) -> None:
        """Give a segment that is wholly inserted a run of its own."""
        self.spans[2 * segment], self.spans[2 * segment + 1] = min(p, q), max(p, q)

    def merge(self, segment: int, other: int) -> None:
        run, absorbed = self.find(segment), self.find(other)
        if run != absorbed and not self.is_partial(absorbed):
            self.parent[absorbed], self.have_merged = run, True
            self.spans[2 * run] = min(self.spans[2 * run], self.spans[2 * absorbed])
            self.spans[2 * run + 1] = max(self.spans[2 * run + 1], self.spans[2 * absorbed + 1])

    def of_each(self) -> IndexArray:
        for segment in range(len(self.parent)):
            self.parent[segment] = self.find(segment)
        return np.asarray(self.parent)


def multiplicities(
    ends: IndexArray, weights: IndexArray, runs: IndexArray, pieces: IndexArray, homes: IndexArray
) -> IndexArray:
    """Sum the weights of the segments along each piece. Each is in a run, lesser site first."""
    keys = (runs.astype(np.int64)[:, None] << 32 | ends).reshape(-1)
    order = np.argsort(keys)
    totals = np.cumsum(np.column_stack([weights, -weights]).reshape(-1)[order])
    passed = np.searchsorted(keys[order], homes.astype(np.int64) << 32 | pieces[:, 0], "right")
    return np.append(0, totals)[passed].astype(np.int32)
