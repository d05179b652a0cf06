r"""The constrained Delaunay triangulation of one side of the hole that a segment leaves.

          2 __ 1               The sites run counter-clockwise, and the segment closes the ring.
     4 __/ 3   \               Each sees the segment. One may come twice, round an edge that
    /           \              dangles into the hole.
   last ------- 0

A small cavity is cut from the segment outwards (Anglada 1997), which may take quadratic time. A
large one takes its sites in random order (Shewchuk and Brown 2015), in expected linear time. That
result is only a proposal: it must have left turns alone, and is then flipped until it is Delaunay.
"""

from ..kernel.arrays import Ints, grown, ints
from ..kernel.interrupts import STRIDE, heartbeat
from ..kernel.smooth.disks import DiskPredicates
from . import triangles
from .triangles import TriangleMesh

SMALL = 16  # sites
ATTEMPTS = 4
ENDLESS = 2**62


class Cavity:
    """The twin of its side from place k of the ring is `outside` + k."""

    def __init__(self, disks: DiskPredicates) -> None:
        """The disks' test must break ties."""
        self.disks, self.sites = disks, disks.sites
        self.mesh = TriangleMesh(ints(0), ints(0))
        self.count = self.outside = 0
        self.chance = 1
        self.ring: Ints = ints(0)

    def reserve(self, count: int) -> None:
        if count > len(self.ring):
            size = 2 * count
            self.ring = grown(self.ring, size)
            self.mesh.reserve(4 * size)
            self.before: Ints = ints(size)
            self.after: Ints = ints(size)
            self.order: Ints = ints(size)
            self.stack: Ints = ints(6 * size)

    def triangulate(self, count: int) -> None:
        """Fill the ring's first `count` sites with triangles."""
        self.count, self.outside = count, 3 * (count - 2)
        for _ in range(ATTEMPTS if count > SMALL else 0):
            self._insert_at_random()
            if self._turns_left():
                self.mesh.legalize(self.disks, ENDLESS)
                break
        else:
            self._cut_from_the_segment()

    def _add_triangle(self, i: int, j: int, k: int, across: int) -> int:
        """Its side from k to i faces `across`, and the others the outside. Return the first."""
        edge = self.mesh.add_triangle(self.ring[i], self.ring[j], self.ring[k])
        self.mesh.link(edge, self.outside + i)
        self.mesh.link(edge + 1, self.outside + j)
        self.mesh.link(edge + 2, across)
        return edge

    def _turn(self, edge: int) -> int:
        p = self.mesh.corners[edge]
        return self.sites.orientation(p, self.mesh.head(edge), self.mesh.apex(edge))

    def _cut_from_the_segment(self) -> None:
        """A side that skips sites faces the outside only until it is cut in its turn."""
        self.mesh.size = done = 0
        self.stack[0], self.stack[1] = 0, self.count - 1  # the places of each side to cut, and it
        self.stack[2], waiting = self.outside + self.count - 1, 3
        while done < waiting:
            if done & STRIDE == STRIDE:
                heartbeat()
            start, end, across = self.stack[done], self.stack[done + 1], self.stack[done + 2]
            done += 3
            if end > start + 1:
                apex, p, r = start + 1, self.ring[start], self.ring[end]
                for other in range(start + 2, end):
                    if self.disks.in_disk(p, self.ring[apex], r, self.ring[other]) > 0:
                        apex = other
                edge = self._add_triangle(start, apex, end, across)
                for side in range(2):
                    self.stack[waiting] = apex if side else start
                    self.stack[waiting + 1] = end if side else apex
                    self.stack[waiting + 2] = edge + side
                    waiting += 3

    def _is_a_dip(self, at: int) -> bool:
        """Without such a site, the ring's other sites might no longer see the segment."""
        last = self.count - 1
        if self.before[at] == 0 or self.after[at] == last:
            return False
        p, q, site = self.ring[last], self.ring[0], self.ring[at]
        return (
            self.sites.bearing(p, q, site, self.ring[self.before[at]]) > 0
            and self.sites.bearing(p, q, site, self.ring[self.after[at]]) > 0
        )

    def _random(self, below: int) -> int:
        self.chance = self.chance * 48_271 % 2_147_483_647
        return self.chance % below

    def _insert_at_random(self) -> None:
        last, self.mesh.size = self.count - 1, 0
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
        across = self.mesh.twins[self.outside + self.before[at]]
        self.stack[0] = self._add_triangle(self.before[at], at, self.after[at], across) + 2
        depth = 1
        while depth:
            depth -= 1
            edge = self.stack[depth]
            other = self.mesh.twins[edge]
            if other < self.outside and (
                self.mesh.in_disk_across(self.disks, other) > 0 or self._turn(edge) <= 0
            ):
                self.mesh.flip(edge)
                self.stack[depth], self.stack[depth + 1] = edge, triangles.following(other)
                depth += 2

    def _turns_left(self) -> bool:
        edge = 0
        while edge < self.mesh.size and self._turn(edge) > 0:
            edge += 3
        return edge == self.mesh.size
