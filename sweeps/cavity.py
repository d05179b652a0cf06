r"""The constrained Delaunay triangulation of one side of the hole that a segment leaves.

          2 __ 1               The sites run counter-clockwise, and the segment closes the ring.
     4 __/ 3   \               Each sees the segment. One may come twice, round an edge that
    /           \              dangles into the hole.
   last ------- 0

A small cavity is cut from the segment outwards (Anglada 1997), which may take quadratic time. A
large one takes its sites in random order (Shewchuk and Brown 2015), in expected linear time. That
result is only a proposal: it must have left turns alone, and is then flipped until it is Delaunay.
"""

from ..degeneracy.interfaces import SegmentPredicates
from ..kernel import mesh
from ..kernel.arrays import Ints, grown, ints
from ..kernel.progress import STRIDE, heartbeat

SMALL = 16  # sites
ATTEMPTS = 4


class Cavity:
    """Corners are places in the ring. The twin of its side from place k is `outside` + k."""

    def __init__(self, predicates: SegmentPredicates) -> None:
        self.predicates = predicates
        self.count = self.capacity = self.outside = self.used = 0
        self.chance = 1
        self.ring: Ints = ints(0)
        self.reserve(SMALL)

    def reserve(self, count: int) -> None:
        if count > self.capacity:
            size = self.capacity = 2 * count
            self.ring = grown(self.ring, size)
            self.corners: Ints = ints(3 * size)
            self.twins: Ints = ints(4 * size)
            self.before: Ints = ints(size)
            self.after: Ints = ints(size)
            self.order: Ints = ints(size)
            self.stack: Ints = ints(6 * size)
            self.is_stacked: Ints = ints(3 * size)

    def triangulate(self, count: int) -> None:
        """Fill the ring's first `count` sites with triangles."""
        self.count, self.outside = count, 3 * (count - 2)
        for _ in range(ATTEMPTS if count > SMALL else 0):
            self._insert_at_random()
            if self._turns_left():
                self._legalize()
                break
        else:
            self._cut_from_the_segment()

    def _link(self, edge: int, other: int) -> None:
        self.twins[edge], self.twins[other] = other, edge

    def _add_triangle(self, i: int, j: int, k: int, across: int) -> int:
        """Its side from k to i faces `across`, and the others the outside. Return the first."""
        edge, self.used = self.used, self.used + 3
        self.corners[edge], self.corners[edge + 1], self.corners[edge + 2] = i, j, k
        self._link(edge, self.outside + i)
        self._link(edge + 1, self.outside + j)
        self._link(edge + 2, across)
        return edge

    def _in_disk(self, i: int, j: int, k: int, other: int) -> bool:
        return self.predicates.in_disk(self.ring[i], self.ring[j], self.ring[k], self.ring[other])

    def _turn(self, edge: int) -> int:
        first = edge - edge % 3
        i, j, k = self.corners[first], self.corners[first + 1], self.corners[first + 2]
        return self.predicates.orientation(self.ring[i], self.ring[j], self.ring[k])

    def _cut_from_the_segment(self) -> None:
        self.used = 0
        self._cut(0, self.count - 1, self.outside + self.count - 1)
        edge = 0
        while edge < self.used:
            if edge & 1023 == 1023:
                heartbeat()
            start, end = self.corners[edge], self.corners[mesh.following(edge)]
            if end > start + 1:
                self._cut(start, end, edge)
            edge += 1

    def _cut(self, start: int, end: int, across: int) -> None:
        """A side that skips sites faces the outside only until it is cut in its turn."""
        apex = start + 1
        for other in range(start + 2, end):
            if self._in_disk(start, apex, end, other):
                apex = other
        self._add_triangle(start, apex, end, across)

    def _is_a_dip(self, at: int) -> bool:
        """Without such a site, the ring's other sites might no longer see the segment."""
        last = self.count - 1
        if self.before[at] == 0 or self.after[at] == last:
            return False
        p, q, site = self.ring[last], self.ring[0], self.ring[at]
        return self.predicates.is_nearer(
            p, q, site, self.ring[self.before[at]]
        ) and self.predicates.is_nearer(p, q, site, self.ring[self.after[at]])

    def _random(self, below: int) -> int:
        self.chance = self.chance * 48_271 % 2_147_483_647
        return self.chance % below

    def _insert_at_random(self) -> None:
        last, self.used = self.count - 1, 0
        for at in range(self.count):
            self.before[at], self.after[at], self.order[at] = at - 1, at + 1, at
        for left in range(last - 1, 1, -1):
            pick = 1 + self._random(left)
            while self._is_a_dip(self.order[pick]):  # of two neighbours, one is none
                pick = 1 + self._random(left)
            at = self.order[pick]
            self.after[self.before[at]], self.before[self.after[at]] = (
                self.after[at],
                self.before[at],
            )
            self.order[pick], self.order[left] = self.order[left], at
        self._add_triangle(0, self.order[1], last, self.outside + last)
        for step in range(2, last):
            if step & STRIDE == 0:
                heartbeat()
            self._insert(self.order[step])

    def _insert(self, at: int) -> None:
        """Set a triangle on the side between its neighbours, and flip away what that upsets."""
        across = self.twins[self.outside + self.before[at]]
        self.stack[0], depth = (
            self._add_triangle(self.before[at], at, self.after[at], across) + 2,
            1,
        )
        while depth:
            depth -= 1
            edge = self.stack[depth]
            other = self.twins[edge]
            if other < self.outside and (self._is_illegal(other) or self._turn(edge) <= 0):
                mesh.flip(self.corners, self.twins, edge)
                self.stack[depth], self.stack[depth + 1] = edge, mesh.following(other)
                depth += 2

    def _is_illegal(self, edge: int) -> bool:
        far = self.corners[mesh.preceding(self.twins[edge])]
        j, k = self.corners[mesh.following(edge)], self.corners[mesh.preceding(edge)]
        return self._in_disk(self.corners[edge], j, k, far)

    def _turns_left(self) -> bool:
        edge = 0
        while edge < self.used and self._turn(edge) > 0:
            edge += 3
        return edge == self.used

    def _push(self, edge: int, depth: int) -> int:
        if not self.is_stacked[edge]:
            self.stack[depth], self.is_stacked[edge] = edge, 1
            depth += 1
        return depth

    def _legalize(self) -> None:
        depth = 0
        for edge in range(self.used):
            depth = self._push(edge, depth) if self.twins[edge] < edge else depth
        while depth:
            depth -= 1
            edge = self.stack[depth]
            other, self.is_stacked[edge] = self.twins[edge], 0
            if other < self.outside and self._is_illegal(edge):
                mesh.flip(self.corners, self.twins, edge)
                depth = self._push(edge, self._push(mesh.following(edge), depth))
                depth = self._push(other, self._push(mesh.following(other), depth))
