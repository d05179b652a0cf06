"""Kruskal's algorithm, and the exact order of Euclidean lengths that it needs."""

import numpy as np

from ...kernel.arithmetic.precisions import intervals
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import Floats, IndexArray, Ints, floats, ints, view
from ...kernel.formulas.programs import Program
from ...kernel.formulas.tapes import written_down
from ...kernel.sites.numbered import Sites
from ...kernel.sites.questions import Question
from ...kernel.stages import IN_DISK
from ...progress import report

BEAT = 65535
SQUARE = Program(written_down(lambda p, q: lift(minus(p, q)), 2, 2))
EXCESS = Program(written_down(lambda p, q, r, s: lift(minus(p, q)) - lift(minus(r, s)), 2, 2, 2, 2))


def kruskal(edges: IndexArray, count: int) -> IndexArray:
    """Return the edges that join two trees of the forest that the earlier ones make."""
    ends: Ints = view(edges)
    parents: Ints = view(np.arange(count, dtype=np.int32))
    kept, size = ints(count), 0
    for at in range(len(ends) // 2):
        p, q = _root(parents, ends[2 * at]), _root(parents, ends[2 * at + 1])
        if p != q:
            parents[max(p, q)], kept[size], size = min(p, q), at, size + 1
    return edges.take(np.asarray(kept)[:size], axis=0)


def _root(parents: Ints, site: int) -> int:
    while parents[site] != site:
        parents[site] = parents[parents[site]]
        site = parents[site]
    return site


class ByLength:
    """A merge sort, which has little to do after a sort by estimates. Ties keep their order."""

    def __init__(self, sites: Sites, edges: IndexArray) -> None:
        self.sites, self.excess = sites, Question(sites, EXCESS.formula, lambda _: EXCESS)
        self.ends: Ints = view(edges)
        self.lows: Floats = floats(len(edges))
        self.highs: Floats = floats(len(edges))
        self._enclose(Question(sites, SQUARE.formula, lambda _: SQUARE))
        # Each row's number replaces its estimate's last digits, since plain integers sort fastest.
        mask = (1 << len(edges).bit_length()) - 1
        keys = np.asarray(self.highs).view(np.int64) & ~mask | np.arange(len(edges))
        self.order: Ints = view((np.sort(keys) & mask).astype(np.int32))
        self.spare: Ints = ints(len(edges))

    def _enclose(self, square: Question) -> None:
        for at in range(len(self.lows)):
            self.sites.choose(self.ends[2 * at], self.ends[2 * at + 1], 0, 0)
            square.ask()
            self.lows[at], self.highs[at] = intervals.ends(square.enclose(0))

    def run(self) -> IndexArray:
        self._sort(0, len(self.order))
        return np.asarray(self.order)

    def _precedes(self, i: int, j: int) -> bool:
        if self.highs[i] < self.lows[j] or self.highs[j] < self.lows[i]:
            return self.highs[i] < self.lows[j]
        self.sites.choose(
            self.ends[2 * i], self.ends[2 * i + 1], self.ends[2 * j], self.ends[2 * j + 1]
        )
        self.excess.ask()
        side = self.excess.sign(0, IN_DISK)
        return side < 0 if side else i < j

    def _sort(self, start: int, end: int) -> None:
        if end - start < 2:
            return
        middle = start + (end - start) // 2
        self._sort(start, middle)
        self._sort(middle, end)
        if middle & BEAT == 0:
            report("sorting", end, len(self.order))
        if not self._precedes(self.order[middle - 1], self.order[middle]):
            self._merge(start, middle, end)

    def _merge(self, start: int, middle: int, end: int) -> None:
        for at in range(start, middle):
            self.spare[at] = self.order[at]
        left, right = start, middle
        while left < middle:
            at = left + right - middle
            if right < end and self._precedes(self.order[right], self.spare[left]):
                self.order[at], right = self.order[right], right + 1
            else:
                self.order[at], left = self.spare[left], left + 1
