"""The triangle mesh. Half-edge 3t + k runs from corner k of triangle t to the next."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray, Ints, grown, ints, view
from ..kernel.interrupts import STRIDE, heartbeat
from ..kernel.smooth.disks import DiskPredicates

SHARED = -2  # in place of a twin: an earlier half-edge runs the same way between the same sites
UNTESTED, LEGAL, TIED = 0, 1, 2


def following(half_edge: int) -> int:
    return half_edge - 2 if half_edge % 3 == 2 else half_edge + 1


def preceding(half_edge: int) -> int:
    return half_edge + 2 if half_edge % 3 == 0 else half_edge - 1


def _own(given: Any) -> Any:
    if not isinstance(given, np.ndarray):
        return given
    return view(given if given.flags.writeable else given.copy())


class TriangleMesh:
    """Counter-clockwise triangles, changed in place. The first `size` half-edges are in use.

    A half-edge starts at its entry in `corners`. On the border, its twin is NONE or is not in use.
    """

    def __init__(self, triangles: Any, twins: Any) -> None:
        """It takes the arrays or flat views over, unless they are read-only."""
        self.corners: Ints = _own(triangles)
        self.twins: Ints = _own(twins)
        self.size = len(self.corners)

    def triangles(self) -> IndexArray:
        return np.asarray(self.corners)[: self.size].reshape(-1, 3)

    def reserve(self, size: int) -> None:
        """Make room for this many half-edges."""
        if size > len(self.corners):
            self.corners = grown(self.corners, 2 * size)
            self.twins = grown(self.twins, 2 * size)

    def add_triangle(self, p: int, q: int, r: int) -> int:
        """Return its first half-edge. There must be room, and the caller links its sides."""
        edge, self.size = self.size, self.size + 3
        self.corners[edge], self.corners[edge + 1], self.corners[edge + 2] = p, q, r
        return edge

    def link(self, edge: int, twin: int) -> None:
        self.twins[edge] = twin
        if twin != NONE:
            self.twins[twin] = edge

    def head(self, edge: int) -> int:
        return self.corners[following(edge)]

    def apex(self, edge: int) -> int:
        """Return the corner that is opposite a half-edge."""
        return self.corners[preceding(edge)]

    def leaving(self, site_count: int) -> Ints:
        """Return the first half-edge from each site."""
        found = ints(site_count)
        for edge in range(self.size - 1, -1, -1):
            found[self.corners[edge]] = edge
        return found

    def flip(self, edge: int) -> None:
        r"""Exchange the diagonal of two triangles. The half-edges before it become the new one.

          r                r
         / \              /|\       `edge` ran from p to q, and now runs from s to q.
        p---q     to     p | q      Its twin now runs from r to p.
         \ /              \|/
          s                s
        """
        other = self.twins[edge]
        before, other_before = preceding(edge), preceding(other)
        self.corners[edge], self.corners[other] = self.corners[other_before], self.corners[before]
        outer, other_outer = self.twins[other_before], self.twins[before]
        self.link(edge, outer)
        self.link(other, other_outer)
        self.link(before, other_before)

    def in_disk_across(self, disks: DiskPredicates, edge: int) -> int:
        """Test the apex of a half-edge's twin against the disk of its own triangle."""
        far = self.apex(self.twins[edge])
        return disks.in_disk(self.corners[edge], self.head(edge), self.apex(edge), far)

    def legalize(self, disks: DiskPredicates, budget: int) -> NDArray[np.bool_] | None:
        """Make it Delaunay by Lawson's flips, or return None if `budget` of them do not suffice.

        Return, for each half-edge, whether its two triangles have one disk.
        """
        states: Ints = view(np.zeros(self.size, np.int8))
        stack = ints(64)
        for seed in range(self.size):
            if seed & STRIDE == 0:
                heartbeat()
            stack[0], depth = seed, 1
            while depth:
                depth -= 1
                edge = stack[depth]
                other = self.twins[edge]
                if not 0 <= other < self.size or states[edge] != UNTESTED:
                    continue
                answer = self.in_disk_across(disks, edge)
                if answer <= 0:
                    states[edge] = states[other] = TIED if answer == 0 else LEGAL
                    continue
                budget -= 1
                if budget < 0:
                    return None
                if budget & STRIDE == 0:
                    heartbeat()
                self.flip(edge)
                states[preceding(edge)] = states[preceding(other)] = LEGAL
                if depth + 4 > len(stack):
                    stack = grown(stack, 2 * len(stack))
                stack[depth], stack[depth + 1] = edge, following(edge)
                stack[depth + 2], stack[depth + 3] = other, following(other)
                for at in range(depth, depth + 4):
                    states[stack[at]] = UNTESTED
                    if 0 <= self.twins[stack[at]] < self.size:
                        states[self.twins[stack[at]]] = UNTESTED
                depth += 4
        return np.equal(states, TIED)


def mesh_of(triangles: IndexArray, site_count: int) -> TriangleMesh:
    return TriangleMesh(triangles, twins_of(triangles, site_count))


def twins_of(triangles: IndexArray, site_count: int) -> IndexArray:
    """Return, for each half-edge, the one that runs the other way, or NONE or SHARED. O(n)."""
    corners: Ints = view(triangles)
    total = 3 * len(triangles)
    # Group the half-edges by their lesser site, each beside its other site and its direction.
    start = ints(site_count + 2)
    for edge in range(total):
        start[min(corners[edge], corners[following(edge)]) + 2] += 1
    for site in range(site_count):
        start[site + 2] += start[site + 1]
    grouped = ints(2 * total)
    for edge in range(total):
        if edge & STRIDE == 0:
            heartbeat()
        tail, head = corners[edge], corners[following(edge)]
        place = start[min(tail, head) + 1]
        start[min(tail, head) + 1] += 1
        grouped[2 * place], grouped[2 * place + 1] = edge, 2 * max(tail, head) + (tail > head)
    twins, seen = ints(total, NONE), ints(2 * site_count, NONE)
    for site in range(site_count):
        if site & STRIDE == 0:
            heartbeat()
        for place in range(start[site], start[site + 1]):
            edge, key = grouped[2 * place], grouped[2 * place + 1]
            if seen[key] >= start[site]:
                twins[edge] = SHARED
                continue
            seen[key] = place
            if seen[key ^ 1] >= start[site]:
                twin = grouped[2 * seen[key ^ 1]]
                twins[edge], twins[twin] = twin, edge
    return np.asarray(twins)


def closed_mesh(triangles: IndexArray, site_count: int, far: int) -> TriangleMesh:
    """Join each side of the border to one more site. With no triangles, the sites are on a line."""
    if len(triangles):
        border = np.flatnonzero((twins := twins_of(triangles, site_count)) == NONE)
        rows, columns = np.divmod(border, 3)
        tails, heads = triangles[rows, (columns + 1) % 3], triangles[rows, columns]
        first = triangles.size + 3 * np.arange(len(border), dtype=np.int32)
        twins = np.append(twins, first.repeat(3))
        twins[first], twins[border] = border, first
        inward, outward = first[np.argsort(heads)] + 1, first[np.argsort(tails)] + 2
        twins[inward], twins[outward] = outward, inward
        outer = np.column_stack([tails, heads, np.full(len(border), far, np.int32)])
        return TriangleMesh(np.concatenate([triangles, outer]), twins)
    # Each gap has a triangle above it, and then one below.
    p = np.arange(max(site_count - 1, 0), dtype=np.int32)[:, None]
    corners = p * (1, 1, 0, 1, 1, 0) + (0, 1, far, 1, 0, far)
    twins = 6 * p + (3, 8, -5, 0, -1, 10)
    twins[:1, [2, 4]] = 4, 2
    twins[len(p) - 1 :, [1, 5]] = 6 * len(p) - 1, 6 * len(p) - 5
    return TriangleMesh(corners.astype(np.int32), twins.astype(np.int32))
