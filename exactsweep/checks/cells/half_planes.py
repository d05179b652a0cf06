"""Clears Euclidean cells that are plainly right, in intervals. The rest need a closer look.

A true cell is the meet of the half-planes towards its neighbours, and of the box. Suppose that no
corner is beyond any bisector by more than a margin, and that each side lies within that margin of
one bisector, or of the box's outside. Then the ring is in the true cell grown by the margin, and
never enters it shrunk. So if it is simple and holds the site, it holds all of the shrunk cell.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import FloatArray, Floats, IndexArray, Ints, ints, view
from ...kernel.interrupts import heartbeat

MOST_PAIRS = 10**7  # of a cell's corners and neighbours


class HalfPlanes:
    """Every double here stands for a number that rounds to it."""

    def __init__(
        self, sites: FloatArray, corners: FloatArray, inner: FloatArray, margin: float
    ) -> None:
        """`inner` is doubles for a box, which holds the true one shrunk by the margin."""
        self.sites: Floats = view(sites)
        self.corners: Floats = view(corners)
        self.inner: Floats = view(inner)
        self.margin = margin
        self.accounted: Ints = ints(len(corners))  # for the side that arrives at each corner

    def cleared(
        self, owners: IndexArray, ring_starts: IndexArray, lists: tuple[IndexArray, IndexArray]
    ) -> NDArray[Any]:
        """Tell which closed rings pass, given each one's site and the sites' neighbours."""
        own: Ints = view(owners)
        starts: Ints = view(ring_starts)
        firsts: Ints = view(lists[0])
        neighbors: Ints = view(lists[1])
        found = ints(len(own))
        for ring in range(len(own)):
            heartbeat()
            site, start, end = own[ring], starts[ring], starts[ring + 1]
            passes = (end - start) * (firsts[site + 1] - firsts[site]) < MOST_PAIRS
            passes = passes and self._follow_box(site, start, end)
            for at in range(firsts[site], firsts[site + 1]):
                passes = passes and self._follow_bisector(site, neighbors[at], start, end)
            for at in range(start + 1, end):
                passes = passes and self.accounted[at] == 1
            found[ring] = passes
        return np.asarray(found, bool)

    def _follow_box(self, site: int, start: int, end: int) -> bool:
        for axis in range(2):
            low, high = self.inner[axis], self.inner[2 + axis]
            if not low < self.sites[2 * site + axis] < high:
                return False
            for at in range(start + 1, end):
                before, after = self.corners[2 * at - 2 + axis], self.corners[2 * at + axis]
                if max(before, after) < low or min(before, after) > high:
                    self.accounted[at] = 1
        return True

    def _follow_bisector(self, site: int, other: int, start: int, end: int) -> bool:
        x, y = intervals.around(self.sites[2 * site]), intervals.around(self.sites[2 * site + 1])
        u, v = intervals.around(self.sites[2 * other]), intervals.around(self.sites[2 * other + 1])
        across, up = intervals.subtract(u, x), intervals.subtract(v, y)
        middle_x = intervals.multiply(intervals.add(x, u), (0.5, 0.0))
        middle_y = intervals.multiply(intervals.add(y, v), (0.5, 0.0))
        longer = across if abs(across[0]) > abs(up[0]) else up  # no longer than the whole step
        reach = intervals.ends(intervals.multiply((abs(longer[0]), longer[1]), (self.margin, 0.0)))[
            0
        ]
        was_near = False
        for at in range(start - 1, end):
            # The site itself goes first, and must be clear of the margin.
            z_x = x if at < start else intervals.around(self.corners[2 * at])
            z_y = y if at < start else intervals.around(self.corners[2 * at + 1])
            lower, upper = intervals.ends(
                intervals.add(
                    intervals.multiply(intervals.subtract(z_x, middle_x), across),
                    intervals.multiply(intervals.subtract(z_y, middle_y), up),
                )
            )
            if not upper < (-2.0 * reach if at < start else reach) or not reach > 0.0:
                return False
            if was_near and lower > -reach:
                self.accounted[at] = 1
            was_near = lower > -reach
        return True
