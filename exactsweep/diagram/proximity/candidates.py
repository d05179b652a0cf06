"""Pairs that may have an empty lune though they are no Delaunay edge.

Let m be the middle of a shortest path from p to q. If their lune is empty, so is the open disk
about m through them. If disks are strictly convex, no other site is on its border, so they are a
Delaunay edge. Under a polygon another site may be, but then p or q has a neighbour on one side of
that disk with it. From such sites, and from all under other metrics, we search outwards, and drop
whatever is proved to be shut off by a site on the way.
"""

from typing import Any

import numpy as np

from ...kernel.arithmetic.intervals import Interval
from ...kernel.arithmetic.precisions import intervals
from ...kernel.arrays import IndexArray, Ints, ints, view
from ...kernel.sites.distances import Distances
from ...progress import report
from .ball_tree import BallTree

RECENT = 4  # sites that are tried as shutting a ball off; a power of two
LEAF = 2  # sites
BEAT = 63


def along_a_side(distances: Distances, edges: IndexArray, sides: Any) -> IndexArray:
    """Return the ends of the edges that may be parallel to one of the sides, given as intervals."""
    ends: Ints = view(edges)
    found = ints(distances.sites.count)
    for across, up in sides:
        for at in range(0, len(ends), 2):
            p, q = distances.place(ends[at]), distances.place(ends[at + 1])
            left = intervals.multiply(intervals.subtract(q[0], p[0]), up)
            right = intervals.multiply(intervals.subtract(q[1], p[1]), across)
            if abs(intervals.sign(intervals.subtract(left, right))) != 1:
                found[ends[at]] = found[ends[at + 1]] = 1
    return np.flatnonzero(found).astype(np.int32)


class Candidates:
    def __init__(self, tree: BallTree) -> None:
        self.tree, self.count = tree, len(tree.order)
        self.hints: Ints = ints(self.count)  # for each ball, the site that last shut it off
        self.recent: Ints = ints(RECENT)
        self.met = self.p = 0
        self.found: list[int] = []

    def of(self, sites: IndexArray) -> IndexArray:
        """Return pairs that include each with an empty lune and an end among the sites."""
        wanted: Ints = view(np.bincount(sites, minlength=self.count).astype(np.int32))
        for at in range(self.count):
            if at & BEAT == 0:
                report("pairs", at, self.count)
            self.p, self.met = self.tree.order[at], 0
            if wanted[self.p]:
                self._gather(0, self.count)
        return np.array(self.found, np.int32).reshape(-1, 2)

    def _gather(self, start: int, end: int) -> None:
        middle = (start + end) >> 1
        if end - start <= LEAF:
            for at in range(start, end):
                self._offer(at)
        elif not self._is_shut_off(middle, self.tree.radius(start, end)):
            if self._is_nearer((start + middle) >> 1, (middle + 1 + end) >> 1):
                self._gather(start, middle)
                self._offer(middle)
                self._gather(middle + 1, end)
            else:
                self._gather(middle + 1, end)
                self._offer(middle)
                self._gather(start, middle)

    def _is_nearer(self, at: int, other: int) -> bool:
        one = self.tree.between(self.p, self.tree.order[at])[0]
        return one < self.tree.between(self.p, self.tree.order[other])[0]

    def _offer(self, at: int) -> None:
        site = self.tree.order[at]
        if site != self.p:
            if not self._is_shut_off(at, 0.0):
                self.found.append(self.p)
                self.found.append(site)
            self.recent[self.met & RECENT - 1] = site
            self.met += 1

    def _is_shut_off(self, at: int, radius: float) -> bool:
        """Tell whether one site is in the lune of p and each site of a ball."""
        center = self.tree.order[at]
        least = intervals.subtract(self.tree.between(self.p, center), (radius, 0.0))
        if not least[0] > 2.0 * radius:
            return False
        for tried in range(min(self.met, RECENT) + 1):
            site = self.recent[(self.met - tried) & RECENT - 1] if tried else self.hints[at]
            if self._shuts_off(site, at, least, radius):
                return True
        return self._shuts_off(self.tree.halfway(self.p, center), at, least, radius)

    def _shuts_off(self, site: int, at: int, least: Interval, radius: float) -> bool:
        center = self.tree.order[at]
        farthest = intervals.add(self.tree.between(site, center), (radius, 0.0))
        if intervals.sign(intervals.subtract(least, farthest)) != 1:
            return False
        if intervals.sign(intervals.subtract(least, self.tree.between(self.p, site))) != 1:
            return False
        self.hints[at] = site
        if radius:
            self.recent[self.met & RECENT - 1] = center
            self.met += 1
        return True
