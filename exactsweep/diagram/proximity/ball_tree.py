"""Nested balls of sites. The triangle inequality, which every metric has, rules out whole balls."""

import numpy as np

from ...kernel.arithmetic.intervals import Interval
from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import FloatArray, Floats, IndexArray, Ints, floats, view
from ...kernel.sites.distances import Distances

UNBOUNDED = float("inf")


class BallTree:
    """A ball is a stretch of `order`, round its middle site. Its two sides are balls too."""

    def __init__(self, distances: Distances, positions: FloatArray) -> None:
        self.distances = distances
        positions = np.nan_to_num(positions) / 4
        order, axes = _by_medians(positions)
        self.positions: Floats = view(positions)
        self.order: Ints = view(order)
        self.axes: Ints = view(axes)  # along which each ball is sorted
        self.radii: Floats = floats(len(positions))  # 0 until first needed

    def between(self, p: int, q: int) -> Interval:
        return self.distances.between(self.distances.place(p), self.distances.place(q))

    def halfway(self, p: int, q: int) -> int:
        """Return some site near the middle of two. It is only a guess."""
        x = 0.5 * (self.positions[2 * p] + self.positions[2 * q])
        y = 0.5 * (self.positions[2 * p + 1] + self.positions[2 * q + 1])
        start, end, best, least = 0, len(self.order), p, UNBOUNDED
        while start < end:
            middle = (start + end) >> 1
            site = self.order[middle]
            across, up = x - self.positions[2 * site], y - self.positions[2 * site + 1]
            if abs(across) + abs(up) < least and site != p and site != q:
                best, least = site, abs(across) + abs(up)
            if (up if self.axes[middle] else across) < 0.0:
                end = middle
            else:
                start = middle + 1
        return best

    def radius(self, start: int, end: int) -> float:
        middle = (start + end) >> 1
        if self.radii[middle] == 0.0:
            for at in range(start, end):
                size = intervals.size(self.between(self.order[middle], self.order[at]))
                self.radii[middle] = max(self.radii[middle], size if size == size else UNBOUNDED)
        return self.radii[middle]


def _by_medians(positions: FloatArray) -> tuple[IndexArray, IndexArray]:
    """Sort each ball along its longer side, a whole level at a time. This only saves steps."""
    count = len(positions)
    order, is_start = np.arange(count, dtype=np.int32), np.arange(count + 1) == 0
    ranks, axes = positions.argsort(axis=0).argsort(axis=0), np.zeros(count, np.int32)
    for _ in range((count // 4).bit_length()):
        starts = np.flatnonzero(is_start[:count])
        sizes = np.diff(starts, append=count)
        held, ball = positions[order], np.repeat(np.arange(len(starts)), sizes)
        spans = np.maximum.reduceat(held, starts) - np.minimum.reduceat(held, starts)
        longer, middles = spans.argmax(axis=1), starts + sizes // 2
        order = order[np.argsort(ball * count + ranks[order, longer[ball]])]
        axes[middles[sizes > 1]] = longer[sizes > 1]
        is_start[middles] = is_start[middles + 1] = True
    return order, axes
