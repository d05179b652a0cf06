"""The acute corners between the walls of a mesh, near which refinement must be lenient.

A *leg* is a wall as it was given, seen from one end, its apex: 2w from its first end, and 2w + 1
from the other. A *wedge* is two legs that follow each other round an apex, with less than 60° of
the inside between them. It is known by its right leg.

The triangle in the tip of a wedge cannot be better than the wedge. Others between its legs are
improved down to the wedge's *floor*, where a cluster of wedges might otherwise go on for ever. In a
needle that would take too many points, so its floor is infinite. Everything here is an estimate.
"""

import math

import numpy as np

from ..kernel.arrays import NONE, Floats, IndexArray, Ints, floats, view
from ..kernel.sites.growing import GrowingSites
from . import triangles
from .edges import neighbor_lists
from .triangles import TriangleMesh

UNBOUNDED = float("inf")
NEEDLE = 0.0175  # the slope of 1°
ACUTE = 1.732
FLOOR_SHARE = 2.0**-5  # of the distance from the apex to anything else


class Wedges:
    def __init__(self, store: GrowingSites, pieces: IndexArray) -> None:
        self.store, self.count, self.ends = store, store.count, view(pieces)
        # For each given site, the legs that end there.
        legs = np.arange(pieces.size, dtype=np.int32)
        starts, found = neighbor_lists(
            np.column_stack([pieces[:, ::-1].ravel(), legs + self.count]), self.count + len(legs)
        )
        self.starts: Ints = view(starts)
        self.legs: Ints = view(found - self.count)
        self.left: Ints = view(np.full(pieces.size, NONE, np.int32))  # of each wedge
        self.is_needle: Ints = view(np.zeros(pieces.size, np.int8))
        self.is_apex: Ints = view(np.zeros(self.count, np.int8))
        self.clearances: Floats = floats(self.count)
        self.finest = UNBOUNDED

    def survey(self, mesh: TriangleMesh, walls: Ints, is_inside: Ints, longest: float) -> None:
        """`longest` is about the side of the largest triangle that is allowed."""
        np.asarray(self.clearances)[:] = longest
        for edge in range(mesh.size):
            if is_inside[edge // 3]:
                p, q, apex = mesh.corners[edge], mesh.head(edge), mesh.apex(edge)
                self.clearances[apex] = min(self.clearances[apex], self._distance(apex, p, q))
                self.finest = min(self.finest, self.clearances[apex])
                if walls[edge] != NONE:
                    last = triangles.preceding(edge)
                    while walls[last] == NONE:
                        last = triangles.preceding(mesh.twins[last])
                    self._note(p, walls[edge], walls[last])

    def _distance(self, site: int, p: int, q: int) -> float:
        """Return that from a corner to the opposite side."""
        ax, ay = self.store.step(site, p)
        bx, by = self.store.step(site, q)
        x, y = self.store.step(p, q)
        if ax * x + ay * y > 0.0 or bx * x + by * y < 0.0:
            return min(math.hypot(ax, ay), math.hypot(bx, by))
        return self.store.twice_area(site, p, q) / math.hypot(x, y)

    def _note(self, apex: int, first: int, second: int) -> None:
        right, left = (
            2 * first + (self.ends[2 * first] != apex),
            2 * second + (self.ends[2 * second] != apex),
        )
        ax, ay = self.store.step(apex, self.ends[right ^ 1])
        bx, by = self.store.step(apex, self.ends[left ^ 1])
        if first != second and ax * bx + ay * by > 0.0:
            slope = self.store.twice_area(apex, self.ends[right ^ 1], self.ends[left ^ 1])
            slope /= ax * bx + ay * by
            self.is_apex[apex] |= slope > 0.0
            if 0.0 < slope < ACUTE:
                self.left[right], self.is_needle[right] = left, slope < NEEDLE

    def _is_on(self, site: int, leg: int, wall_of: Ints) -> bool:
        return site == self.ends[leg] or site == self.ends[leg ^ 1] or wall_of[site] == leg >> 1

    def excuse(self, p: int, q: int, r: int, wall_of: Ints) -> int:
        """Return the apex for whose sake a thin triangle stays, or NONE. Its shortest side is pq.

        `wall_of` gives the wall that each new site is on.
        """
        for turn in range(3):
            site = p if turn == 0 else q if turn == 1 else r
            first = self.starts[site] if site < self.count else 2 * wall_of[site]
            end = self.starts[site + 1] if site < self.count else first + 2 * (first >= 0)
            for at in range(first, end):
                wedge = self.legs[at] if site < self.count else at
                if self.left[wedge] != NONE and self._is_seated(wedge, p, q, r, wall_of):
                    return int(self.ends[wedge])
        return NONE

    def _is_seated(self, right: int, p: int, q: int, r: int, wall_of: Ints) -> bool:
        left, apex = self.left[right], self.ends[right]
        on_right = self._is_on(p, right, wall_of) | self._is_on(q, right, wall_of) << 1
        on_left = self._is_on(p, left, wall_of) | self._is_on(q, left, wall_of) << 1
        if on_right | on_left != 3:
            return False
        is_across = on_right != 3 and on_left != 3
        if self.is_needle[right]:
            return is_across or self._is_on(r, right, wall_of) or self._is_on(r, left, wall_of)
        x, y = self.store.step(apex, p)
        return is_across and (r == apex or math.hypot(x, y) < FLOOR_SHARE * self.clearances[apex])

    def share(self, p: int, q: int) -> float:
        """Return how far from p to q a wall is split.

        At an acute apex it is a power of two away, so that the splits of all its legs line up.
        """
        from_p = p < self.count and self.is_apex[p] != 0
        from_q = q < self.count and self.is_apex[q] != 0
        if from_p == from_q:
            return 0.5
        x, y = self.store.step(p, q)
        length = math.hypot(x, y)
        share = 2.0 ** math.floor(math.log2(length / 1.5)) / length
        share = 0.5 if abs(share - 0.5) < 2.0**-10 else math.floor(4096 * share + 0.5) / 4096.0
        return share if from_p else 1.0 - share
