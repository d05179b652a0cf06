"""Inserts segments into a Delaunay triangulation, one after another.

A segment takes out the triangles that it crosses, and cavity.py fills the two sides again. That
costs as much as the edges that it crosses, and the lesser degree of its two ends. In random order,
the segments before it add only a logarithm to those (Shewchuk and Brown 2015). Where it
overlaps earlier ones, it skips to their end.
"""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, grown, ints, view
from ..kernel.interrupts import heartbeat
from ..kernel.smooth.disks import DiskPredicates
from ..progress import report
from . import triangles
from .cavity import Cavity
from .overlaps import Runs
from .triangles import TriangleMesh

BEAT = 255
ALONG = 8  # a step along an edge meets ties, and costs about as much as this many across one


class Segments:
    """Changes a mesh in place. A constrained edge has one segment as its *owner*."""

    def __init__(self, disks: DiskPredicates, mesh: TriangleMesh, segments: IndexArray) -> None:
        """The disks' test must break ties. Along any line, the sites' numbers rise or fall."""
        self.mesh, self.sites, self.cavity = mesh, disks.sites, Cavity(disks)
        self.ends: Ints = view(segments)
        self.runs = Runs(len(segments))
        self.owners: Ints = ints(mesh.size, NONE)
        self.leaving: Ints = ints(self.sites.count)  # some half-edge from each site
        self.on_hull: Ints = ints(self.sites.count, NONE)  # the one that has no twin
        for edge in range(self.mesh.size):
            self._note(edge)
        # For one segment: what it crosses, and the sides to its right and left, in order.
        self.crossed: Ints = ints(64)
        self.sides: Ints = ints(128)
        self.crossed_count = self.right = self.left = 0
        self.kept: Ints = ints(0)  # for each side: its site, twin, owner and new half-edge
        self.moved: Ints = ints(mesh.size)  # one more than a side's new half-edge, or zero
        self.crossings: list[int] = []  # pairs of segments, flat
        self.overlapped: list[int] = []  # by the segment in hand
        self.wasted = 0  # steps on walks that inserted nothing

    def _note(self, edge: int) -> None:
        self.leaving[self.mesh.corners[edge]] = edge
        if self.mesh.twins[edge] == NONE:
            self.on_hull[self.mesh.corners[edge]] = edge

    def adopt_edges(self) -> None:
        """Take in, in one pass, most of the segments that are edges already."""
        starting = ints(self.sites.count, NONE)
        for segment in range(len(self.ends) >> 1):
            starting[self.ends[2 * segment]] = segment
        for edge in range(self.mesh.size):
            segment, head = starting[self.mesh.corners[edge]], self.mesh.head(edge)
            if segment != NONE and self.ends[2 * segment + 1] == head and self.owners[edge] == NONE:
                self._constrain(edge, segment)
                self.runs.begin(segment, self.mesh.corners[edge], head)

    def insert_all(self, order: IndexArray, patience: int) -> IndexArray:
        """Insert some of the segments. Return those that a constrained edge was in the way of.

        Once more steps than `patience` are wasted, the rest are returned too, untried.
        """
        chosen: Ints = view(order)
        left_out = []
        for at in range(len(chosen)):
            if at & BEAT == 0:
                report("segments", at, len(chosen))
            if not self.runs.is_partial(chosen[at]):
                continue
            if self.wasted > patience or not self._follow(chosen[at], True):
                left_out.append(chosen[at])
        return np.array(left_out, np.int32)

    def crossings_of(self, chosen: IndexArray) -> IndexArray:
        """Return each pair of a chosen segment and the owner of an edge that it crosses."""
        self.crossings = []
        for segment in chosen.tolist():
            heartbeat()
            self._follow(segment, False)
        return np.array(self.crossings, np.int32).reshape(-1, 2)

    def _follow(self, segment: int, inserts: bool) -> bool:
        """Insert it piece by piece, from either end; or only note what it crosses."""
        p, q = self.ends[2 * segment], self.ends[2 * segment + 1]
        if self.overlapped:
            self.overlapped = []
        while p != q:
            edge, other = self.leaving[p], self.leaving[q]
            while not self._faces(edge, q):
                edge, other, p, q = other, self._next_round(edge), q, p
            before = triangles.preceding(edge)
            if self._leads_to(p, self.mesh.head(edge), q):
                p = self.mesh.head(edge)
            elif self._leads_to(p, self.mesh.corners[before], q):
                p, edge = self.mesh.corners[before], before
            else:
                p = self._walk(edge, q)
                if self._meets_a_segment(segment, not inserts) or not inserts:
                    self.wasted += self.crossed_count
                    if inserts:
                        return False
                    continue
                edge = self._rebuild()
            if self.owners[edge] != NONE:
                self.overlapped.append(self.owners[edge])
                self.wasted += ALONG * self.runs.is_partial(self.owners[edge])
                p = self.runs.furthest(self.owners[edge], p, q)
            elif inserts:
                self._constrain(edge, segment)
            else:
                self.wasted += ALONG
        if inserts:
            self.runs.begin(segment, self.ends[2 * segment], self.ends[2 * segment + 1])
            for other in self.overlapped:
                self.runs.merge(segment, other)
        return True

    def first_piece(self, p: int, q: int) -> int:
        """Return the half-edge along which an inserted segment leaves p, or NONE if it has none."""
        for is_whole in range(1, -1, -1):
            edge = self.leaving[p]
            while True:
                head = self.mesh.head(edge)
                is_onward = not is_whole and self.owners[edge] != NONE and (head > p) == (q > p)
                if head == q or (is_onward and self._leads_to(p, head, q)):
                    return edge
                edge = self._next_round(edge)
                if edge == self.leaving[p]:
                    break
        return NONE

    def _next_round(self, edge: int) -> int:
        """Return the next half-edge from the same site, counter-clockwise."""
        twin = self.mesh.twins[triangles.preceding(edge)]
        return self.on_hull[self.mesh.corners[edge]] if twin == NONE else twin

    def _faces(self, edge: int, q: int) -> bool:
        """Tell whether the closed corner at a half-edge's start holds the way to q."""
        p, a, b = self.mesh.corners[edge], self.mesh.head(edge), self.mesh.apex(edge)
        if a == q or b == q:
            return True
        return self.sites.orientation(p, a, q) >= 0 and self.sites.orientation(p, b, q) <= 0

    def _leads_to(self, p: int, site: int, q: int) -> bool:
        return site == q or self.sites.orientation(p, site, q) == 0

    def _constrain(self, edge: int, segment: int) -> None:
        self.owners[edge] = segment
        if self.mesh.twins[edge] != NONE:
            self.owners[self.mesh.twins[edge]] = segment

    def _walk(self, edge: int, q: int) -> int:
        r"""Go from a half-edge's start towards q, as far as the first site on the way; return it.

            left      left
          *<------*<------*
         / \     / \     / \        `crossed` holds the half-edges that run upwards here.
        p - \ - / - \ - / - end     In `sides`, the right ones are even and the left ones odd.
         \   \ /     \ /   /
          `-->*------>*---'
        """
        p, crossing = self.mesh.corners[edge], triangles.following(edge)
        self.sides[0], self.sides[1] = edge, triangles.preceding(edge)
        self.crossed_count, self.right, self.left = 0, 1, 1
        while True:
            if self.crossed_count + 3 > len(self.crossed):
                self.crossed = grown(self.crossed, 2 * len(self.crossed))
                self.sides = grown(self.sides, 2 * len(self.sides))
            self.crossed[self.crossed_count] = crossing
            self.crossed_count += 1
            to_the_right = triangles.following(self.mesh.twins[crossing])
            to_the_left = triangles.following(to_the_right)
            site = self.mesh.corners[to_the_left]
            turn = 0 if site == q else self.sites.orientation(p, q, site)
            if turn <= 0:
                self.sides[2 * self.right], crossing = to_the_right, to_the_left
                self.right += 1
            if turn >= 0:
                self.sides[2 * self.left + 1], crossing = to_the_left, to_the_right
                self.left += 1
            if turn == 0:
                return site

    def _meets_a_segment(self, segment: int, notes: bool) -> bool:
        found = False
        for at in range(self.crossed_count):
            owner = self.owners[self.crossed[at]]
            found = found or owner != NONE
            if notes and owner != NONE:
                self.crossings.append(segment)
                self.crossings.append(owner)
        return found

    def _side(self, at: int) -> int:
        """Number the sides counter-clockwise round the whole hole."""
        if at < self.right:
            return self.sides[2 * at]
        return self.sides[2 * (self.right + self.left - 1 - at) + 1]

    def _rebuild(self) -> int:
        """Fill both cavities, in the rows of the old triangles. Return a half of the new edge."""
        count = self.right + self.left
        if 4 * count > len(self.kept):
            self.kept = ints(8 * count)
        for at in range(count):
            side = self._side(at)
            self.kept[4 * at], self.kept[4 * at + 1] = (
                self.mesh.corners[side],
                self.mesh.twins[side],
            )
            self.kept[4 * at + 2] = self.owners[side]
        self.crossed[self.crossed_count] = self.mesh.twins[self.crossed[self.crossed_count - 1]]
        first, second = self._fill(0, self.right, 0), self._fill(self.right, count, self.right - 1)
        self.mesh.link(first, second)
        for at in range(count):
            edge, twin = self.kept[4 * at + 3], self.kept[4 * at + 1]
            if twin != NONE:
                twin = self.moved[twin] - 1 if self.moved[twin] else twin  # if it dangles
            self.mesh.link(edge, twin)
            self.owners[edge] = self.kept[4 * at + 2]
            self._note(edge)
        for at in range(count):
            self.moved[self._side(at)] = 0
        return first

    def _placed(self, edge: int, first_row: int) -> int:
        crossing = self.crossed[first_row + edge // 3]
        return crossing - crossing % 3 + edge % 3

    def _fill(self, start: int, end: int, first_row: int) -> int:
        """Fill the cavity of some sides, and return its half-edge along the segment."""
        cavity, count = self.cavity, end - start + 1
        cavity.reserve(count)
        for at in range(count):
            cavity.ring[at] = self.kept[4 * ((start + at) % (self.right + self.left))]
        cavity.triangulate(count)
        outside = 3 * (count - 2)
        for own in range(outside):
            edge, twin = self._placed(own, first_row), cavity.mesh.twins[own]
            self.mesh.corners[edge] = cavity.mesh.corners[own]
            self.owners[edge] = NONE
            at = start + twin - outside
            if twin < outside:
                self.mesh.twins[edge] = self._placed(twin, first_row)
            elif at < end:
                self.kept[4 * at + 3], self.moved[self._side(at)] = edge, edge + 1
        return self._placed(cavity.mesh.twins[outside + count - 1], first_row)

    def constrained_edges(self) -> tuple[IndexArray, IndexArray]:
        """Return each once, lesser site first, and its owner."""
        twins, owners, corners = map(np.asarray, (self.mesh.twins, self.owners, self.mesh.corners))
        found = np.flatnonzero(owners != NONE)
        found = found[twins[found] < found]
        p, q = corners[found], corners[found - found % 3 + (found + 1) % 3]
        return np.column_stack([np.minimum(p, q), np.maximum(p, q)]), owners[found]
