r"""Inserts segments into the Voronoi diagram of their ends, as Held (2001) and Karavelas (2004) do.

The mesh is the diagram's dual, with a triangle for each vertex and a site at infinity. A segment
takes out the tree of the vertices whose disks it enters, and the hole is joined to its two sides.
A disk that it only touches stays. So each point keeps a cell, though that may have no area.

        x --- y            Each end gets a triangle with both sides. It is the vertex
       / \   / \           at that end, whose radius is zero.
      a - left -- b
       \   |     /
        `- right '
"""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view
from ..kernel.errors import InternalError
from ..kernel.segments.disks import SegmentDisks
from ..kernel.segments.formulas import AT_INFINITY
from ..kernel.sites.numbered import Sites
from ..progress import report
from . import triangles
from .triangles import TriangleMesh

BEAT = 1023


class SegmentInsertion:
    """Disk t belongs to triangle t."""

    def __init__(self, sites: Sites, delaunay: IndexArray, segments: IndexArray) -> None:
        self.count = sites.count
        self.mesh: TriangleMesh = triangles.closed_mesh(
            delaunay, self.count, self.count + segments.size
        )
        total = self.mesh.size // 3 + 4 * len(segments)
        self.disks = SegmentDisks(sites, segments, total)
        self.leaving: Ints = self.mesh.leaving(self.disks.far + 1)
        self.mesh.reserve(3 * total)
        self.marks: Ints = ints(total)  # the triangles of the hole have the current `stamp`
        self.hole: Ints = ints(total + 4)
        self.stack: Ints = ints(total + 4)
        self.border: Ints = ints(2 * total + 4)  # the tail and the twin of each half-edge
        self.places: Ints = ints(3 * total)  # of half-edges in the border
        self.stamp = self.hole_size = self.border_size = 0

    def insert_all(self, order: IndexArray) -> None:
        chosen: Ints = view(order)
        for edge in range(0, self.mesh.size, 3):
            x, y, z = self.mesh.corners[edge], self.mesh.head(edge), self.mesh.apex(edge)
            self.disks.set_disk(edge // 3, x, y, z)
        for at in range(len(chosen)):
            if at & BEAT == 0:
                report("segments", at, len(chosen))
            side = self.count + 2 * chosen[at]
            seed = self._seed(side)
            if not (self._dig(seed, side, False) or self._dig(seed, side, True)):
                raise InternalError("the vertices that a segment takes out are no tree")
            self._fill(side)

    def _seed(self, side: int) -> int:
        """Go round both ends at once, so that an end with many neighbours costs nothing."""
        edge, other = self.leaving[self.disks.tails[side]], self.leaving[self.disks.heads[side]]
        for _ in range(self.mesh.size):
            if self.disks.is_cut(edge // 3, side):
                return edge // 3
            edge, other = other, self.mesh.twins[triangles.preceding(edge)]
        raise InternalError("a segment takes out no vertex")

    def _dig(self, seed: int, side: int, is_wary: bool) -> bool:
        """List the hole's border, counter-clockwise. Return False if its vertices have a cycle.

        Then the middle of some edge is out of the segment's reach, and a wary search finds which.
        """
        self.stamp += 1
        self.marks[seed], self.hole[0], self.hole_size, self.border_size = self.stamp, seed, 1, 0
        self.stack[0], self.stack[1], self.stack[2], depth = 3 * seed + 2, 3 * seed + 1, 3 * seed, 3
        while depth:
            depth -= 1
            edge = self.stack[depth]
            twin = self.mesh.twins[edge]
            is_known = self.marks[twin // 3] == self.stamp
            is_cut = is_known or self.disks.is_cut(twin // 3, side)
            if not is_cut or (is_wary and self._keeps_its_middle(edge, twin, side)):
                at, self.places[edge] = 2 * self.border_size, self.border_size
                self.border[at], self.border[at + 1] = self.mesh.corners[edge], twin
                self.border_size += 1
            elif is_known:
                return False
            else:
                self.marks[twin // 3], self.hole[self.hole_size] = self.stamp, twin // 3
                self.stack[depth] = triangles.preceding(twin)
                self.stack[depth + 1] = triangles.following(twin)
                self.hole_size, depth = self.hole_size + 1, depth + 2
        return True

    def _keeps_its_middle(self, edge: int, twin: int, side: int) -> bool:
        x, y = self.mesh.corners[edge], self.mesh.corners[twin]
        if max(x, y) == self.disks.far:
            return True
        if self.disks.is_end(x, side) and self.disks.is_end(y, side):
            return False
        if x < self.count and self.disks.is_shielded(twin // 3, edge // 3, x, y, side):
            return True
        return y < self.count and self.disks.is_shielded(edge // 3, twin // 3, y, x, side)

    def _fill(self, side: int) -> None:
        size, a, b = self.border_size, self.disks.tails[side], self.disks.heads[side]
        start = meetings = 0
        for at in range(size):
            tail, twin = self.border[2 * at], self.border[2 * at + 1]
            start, meetings = at if tail == a else start, meetings + (tail in (a, b))
            if self.marks[twin // 3] == self.stamp:  # both halves are on the border
                self.border[2 * at + 1] = 3 * self._slot(self.places[twin])
        if meetings != 2:
            raise InternalError("a segment's end is not once on the border of its hole")
        # From a, the border first passes the right of the segment.
        own, other, last, first = side + 1, side, NONE, NONE
        for step in range(size):
            at, after = (start + step) % size, (start + step + 1) % size
            tail, head = self.border[2 * at], self.border[2 * after]
            if tail == b:
                own, other = other, own
                last = self._add(self._slot(size), b, own, other, last, False)
            edge = self._add(self._slot(at), tail, head, own, last, True)
            self.mesh.link(edge - 1, self.border[2 * at + 1])
            first, last = edge + 1 if first == NONE else first, edge
        self.mesh.link(self._add(self._slot(size + 1), a, other, own, last, False), first)
        self.mesh.link(3 * self._slot(size) + 1, 3 * self._slot(size + 1) + 1)
        self.mesh.size += 12

    def _slot(self, at: int) -> int:
        """The hole's triangles are used again, and four are new."""
        return self.hole[at] if at < self.hole_size else self.mesh.size // 3 + at - self.hole_size

    def _add(self, triangle: int, x: int, y: int, z: int, last: int, is_outer: bool) -> int:
        """Link its side from z to x with `last`, and return the side that the next one meets."""
        edge = 3 * triangle
        self.mesh.corners[edge], self.mesh.corners[edge + 1], self.mesh.corners[edge + 2] = x, y, z
        self.mesh.link(edge + 2, last)
        self.leaving[x] = edge
        self.disks.set_disk(triangle, x, y, z)
        return edge + is_outer

    def coincidences(self) -> IndexArray:
        """Return, for each triangle, the simplest with the same disk; or NONE at infinity."""
        count = self.mesh.size // 3
        same: Ints = view(np.arange(count, dtype=np.int32))
        for edge in range(self.mesh.size):
            if edge & BEAT == 0:
                report("vertices", edge, self.mesh.size)
            twin = self.mesh.twins[edge]
            if twin < edge and self.disks.are_one(edge // 3, twin // 3, self.mesh.apex(twin)):
                one, other = _root(same, edge // 3), _root(same, twin // 3)
                if self.disks.kinds[other] < self.disks.kinds[one]:
                    one, other = other, one
                same[other] = one
        for at in range(count):
            same[at] = _root(same, at)
        return np.where(np.asarray(self.disks.kinds) == AT_INFINITY, np.int32(NONE), same)


def _root(parents: Ints, at: int) -> int:
    while parents[at] != at:
        parents[at] = parents[parents[at]]
        at = parents[at]
    return at
