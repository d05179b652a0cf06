"""Finds the sides that may meet a segment, by a binary tree of boxes along Hilbert's curve.

Sides are doubles, (k, 2, 2). A pair is left out only if exact comparisons or certain turns part it.
"""

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic import doubles
from ...kernel.arrays import FloatArray, Floats, IndexArray, Ints, floats, grown, ints, view
from ...kernel.interrupts import STRIDE, heartbeat
from ...kernel.sites.tours import hilbert_order
from .rings import zoom_for


class SideTree:
    """Node i has the children 2i and 2i + 1, and the last `count` nodes are the sides.

    Each side is in a group, and a search sees only one group.
    """

    def __init__(self, sides: FloatArray, groups: IndexArray) -> None:
        order = hilbert_order(0.5 * sides[:, 0] + 0.5 * sides[:, 1])
        self.order = order[np.argsort(groups[order], kind="stable")]
        self.groups, self.count, self.zoom = groups[self.order], len(sides), zoom_for(sides)
        self.sides: Floats = view(sides.take(self.order, axis=0))
        self.boxes = floats(8 * self.count)
        self.found, self.filled = ints(64), 0
        self.px = self.py = self.qx = self.qy = 0.0
        self.query, self.spares_joints = 0, False
        self._enclose()

    def _enclose(self) -> None:
        for node in range(2 * self.count - 1, 0, -1):
            for low in range(4 * node, 4 * node + 2):
                if node >= self.count:
                    a, b = self.sides[low - 4 * self.count], self.sides[low + 2 - 4 * self.count]
                    self.boxes[low], self.boxes[low + 2] = min(a, b), max(a, b)
                else:
                    child = low + 4 * node
                    self.boxes[low] = min(self.boxes[child], self.boxes[child + 4])
                    self.boxes[low + 2] = max(self.boxes[child + 2], self.boxes[child + 6])

    def meeting(self, segments: FloatArray, groups: IndexArray) -> tuple[IndexArray, IndexArray]:
        """Return the segments, and the sides of their groups that they may meet."""
        self.spares_joints = False
        firsts = self.groups.searchsorted(groups).astype(np.int32)
        return self._pairs(view(segments), view(firsts), groups)

    def near_rings(self, corners: FloatArray, ring_starts: IndexArray) -> NDArray[np.bool_]:
        """Mark the rings whose boxes meet that of some side, of any group."""
        corner: Floats = view(corners)
        starts: Ints = view(ring_starts)
        found = ints(len(starts) - 1)
        for ring in range(len(found)):
            self.px = self.qx = corner[2 * starts[ring]]
            self.py = self.qy = corner[2 * starts[ring] + 1]
            for at in range(2 * starts[ring], 2 * starts[ring + 1], 2):
                self.px, self.qx = min(self.px, corner[at]), max(self.qx, corner[at])
                self.py, self.qy = min(self.py, corner[at + 1]), max(self.qy, corner[at + 1])
            found[ring] = self._reaches(1)
        return np.asarray(found) > 0

    def _reaches(self, node: int) -> bool:
        return not self._misses(node) and (
            node >= self.count or self._reaches(2 * node) or self._reaches(2 * node + 1)
        )

    def _misses(self, node: int) -> bool:
        return (
            (max(self.px, self.qx) < self.boxes[4 * node])
            | (min(self.px, self.qx) > self.boxes[4 * node + 2])
            | (max(self.py, self.qy) < self.boxes[4 * node + 1])
            | (min(self.py, self.qy) > self.boxes[4 * node + 3])
        )

    def clashing(self) -> tuple[IndexArray, IndexArray]:
        """Return once each two sides of a group that may meet, and not just end to end."""
        self.spares_joints = True
        firsts = np.arange(1, self.count + 1, dtype=np.int32)
        own, other = self._pairs(self.sides, view(firsts), self.groups)
        return self.order[own], other

    def _pairs(
        self, ends: Floats, firsts: Ints, groups: IndexArray
    ) -> tuple[IndexArray, IndexArray]:
        stops: Ints = view(self.groups.searchsorted(groups, "right").astype(np.int32))
        self.filled = 0
        for at in range(len(firsts)):
            if at & STRIDE == 0:
                heartbeat()
            self.query, self.px, self.py = at, ends[4 * at], ends[4 * at + 1]
            self.qx, self.qy = ends[4 * at + 2], ends[4 * at + 3]
            node, stop = firsts[at] + self.count, stops[at] + self.count
            if stop - node == self.count and self.count:
                node, stop = 1, 2
            while node < stop:
                if node & 1:
                    self._search(node)
                if stop & 1:
                    self._search(stop - 1)
                node, stop = (node + 1) >> 1, stop >> 1
        found = np.asarray(self.found)[: self.filled]
        return found[::2].copy(), self.order[found[1::2]]

    def _turn(self, x: float, y: float) -> int:
        return doubles.turn(self.px, self.py, self.qx, self.qy, x, y, self.zoom)

    def _search(self, node: int) -> int:
        if self._misses(node):
            return 0
        if node >= self.count:
            return self._keep(node - self.count) if self._may_meet(node - self.count) else 0
        left, bottom = self.boxes[4 * node], self.boxes[4 * node + 1]
        right, top = self.boxes[4 * node + 2], self.boxes[4 * node + 3]
        if not (left <= self.px <= right and bottom <= self.py <= top):
            if (self.px < self.qx) != (self.py < self.qy):
                bottom, top = top, bottom
            if self._turn(left, top) * self._turn(right, bottom) == 1:
                return 0
        return self._search(2 * node) + self._search(2 * node + 1)

    def _may_meet(self, side: int) -> bool:
        rx, ry = self.sides[4 * side], self.sides[4 * side + 1]
        sx, sy = self.sides[4 * side + 2], self.sides[4 * side + 3]
        if self.spares_joints:
            if self.qx == rx and self.qy == ry:
                return not self._is_joint(self.px, self.py, rx, ry, sx, sy)
            if self.px == sx and self.py == sy:
                return not self._is_joint(rx, ry, sx, sy, self.qx, self.qy)
        return self._turn(rx, ry) * self._turn(sx, sy) != 1 and (
            doubles.turn(rx, ry, sx, sy, self.px, self.py, self.zoom)
            * doubles.turn(rx, ry, sx, sy, self.qx, self.qy, self.zoom)
            != 1
        )

    def _is_joint(self, ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> bool:
        """Tell whether the way from a through b to c is clear, and does not turn straight back."""
        turns = doubles.turn(ax, ay, bx, by, cx, cy, self.zoom)
        if turns == 0 == doubles.turn(cx, cy, bx, by, ax, ay, self.zoom):
            return (ax < bx) == (bx < cx) and (ay < by) == (by < cy)
        return turns * doubles.turn(cx, cy, bx, by, ax, ay, self.zoom) == -1

    def _keep(self, side: int) -> int:
        if self.filled == len(self.found):
            self.found = grown(self.found, 2 * self.filled)
        self.found[self.filled], self.found[self.filled + 1] = self.query, side
        self.filled += 2
        return 1
