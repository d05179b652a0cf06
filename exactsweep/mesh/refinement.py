"""Delaunay refinement (Ruppert 1995), with off-centres (Üngör 2004) and Shewchuk's shells.

A bad triangle gets a new site in its disk. If that site is beyond a wall, or in the disk that has
a wall as its diameter, the wall is split instead. Estimates choose what to do next, and where a
site goes. Exact tests keep the mesh a constrained Delaunay one, and say when it is good enough.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Rational, nearest_double
from ..kernel.arrays import NONE, IndexArray, Ints, grown, ints, view
from ..kernel.errors import InputError, InternalError
from ..kernel.euclidean.quality import quality_question
from ..kernel.sites.growing import GrowingSites
from ..kernel.smooth.disks import DiskPredicates
from ..kernel.stages import ORIENTATION
from ..progress import report
from . import triangles
from .buckets import Buckets
from .edges import FAR
from .insertion import Triangulator
from .triangles import TriangleMesh
from .wedges import Wedges

MOST_NEW_POINTS = 10**7
BEAT = 4095
PLAINLY = 1.0 + 2.0**-20  # what is less bad than that waits for the exact test
SAFELY = 0.95  # of the height at which an off-centre's triangle would just be good

CLOSED = -2
FINEST_SHARE, SHORTEST = 2.0**-30, 2.0**-450


def _spoke(end: int, wall: int, p: int, q: int) -> int:
    """Return the wall of the edge from a new site to a corner of its hole."""
    return CLOSED if end == FAR else wall if end in (p, q) else NONE


class Refiner:
    """The mesh is closed by FAR, and need not fill the hull.

    Each half-edge's wall is a row of `pieces`, or NONE. Those to and from FAR become CLOSED.
    """

    def __init__(
        self,
        store: GrowingSites,
        make_disks: Callable[[], DiskPredicates],
        mesh: TriangleMesh,
        walls: IndexArray,
        is_inside: IndexArray,
        pieces: IndexArray,
    ) -> None:
        self.store, self.sites, self.mesh, self.given = store, store.sites, mesh, store.count
        walls.reshape(-1, 3)[mesh.triangles()[:, 2] == FAR, 1:] = CLOSED
        self.walls: Ints = view(walls)
        self.is_inside: Ints = view(is_inside)
        self.stamps: Ints = ints(len(is_inside))  # the site that made each triangle
        self.wall_of: Ints = ints(store.count, NONE)
        self.were_inside: Ints = ints(0)
        self.triangulator = Triangulator(self.sites, make_disks, True, 1)
        self.wedges, self.queue = Wedges(store, pieces), Buckets()
        self.quality = quality_question(self.sites)
        self.room = 0

    def run(self, slope: float, twice_area: Rational, expected: int) -> list[int]:
        """Return the apexes at which thin triangles are left. The bounds are in the frame's scale.

        `slope` is the tangent of the least angle, and `expected` is for the progress bar.
        """
        self.slope, self.largest = slope, nearest_double(twice_area)
        self.reach = SAFELY * (1 + math.sqrt(1 + slope * slope)) / (2 * slope) if slope else 1e300
        self.wedges.survey(self.mesh, self.walls, self.is_inside, math.sqrt(self.largest))
        self.shortest = max(FINEST_SHARE * self.wedges.finest, SHORTEST)
        for triangle in range(self.mesh.size // 3):
            self._judge(triangle)
        while True:
            self._improve_all(expected)
            apexes = self._verify(twice_area)
            if not self.queue.size:
                return sorted(apexes)

    def _improve_all(self, expected: int) -> None:
        while self.queue.size:
            triangle = self.queue.pop()
            if self.stamps[triangle] == self.queue.stamp:
                made = self.store.count - self.given
                if made & BEAT == 0:
                    report("refinement", made, max(expected, made + self.queue.size // 2))
                if self.store.count >= self.room:
                    self._make_room()
                self._improve(triangle)

    def _make_room(self) -> None:
        if self.store.count - self.given >= MOST_NEW_POINTS:
            raise InputError(f"these bounds need more than {MOST_NEW_POINTS:,} new points")
        self.room = min(2 * self.store.count + 64, self.given + MOST_NEW_POINTS)
        self.store.reserve(self.room)
        self.mesh.reserve(6 * self.room)
        self.walls = grown(self.walls, len(self.mesh.corners))
        self.is_inside = grown(self.is_inside, len(self.mesh.corners) // 3)
        self.stamps = grown(self.stamps, len(self.is_inside))
        self.wall_of = grown(self.wall_of, self.room)
        self.triangulator.adopt(self.mesh, self.walls)

    def _measure(self, triangle: int) -> None:
        """Name its corners p, q and r so that pq is the shortest side, and estimate its shape."""
        p, q = self.mesh.corners[3 * triangle], self.mesh.corners[3 * triangle + 1]
        r = self.mesh.corners[3 * triangle + 2]
        ax, ay = self.store.step(p, q)
        bx, by = self.store.step(q, r)
        cx, cy = self.store.step(r, p)
        a, b, c = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
        while a > b or a > c:
            p, q, r, a, b, c = q, r, p, b, c, a
            ax, ay, bx, by, cx, cy = bx, by, cx, cy, ax, ay
        self.p, self.q, self.r, self.x, self.y, self.square = p, q, r, ax, ay, a
        self.area, self.product, self.longest = ax * by - ay * bx, -(bx * cx + by * cy), max(b, c)

    def _excuse(self) -> int:
        return self.wedges.excuse(self.p, self.q, self.r, self.wall_of)

    def _judge(self, triangle: int) -> None:
        if self.is_inside[triangle]:
            self._measure(triangle)
            is_thin = self.slope > 0.0 and PLAINLY * self.area < self.slope * self.product
            if self._is_large() or (is_thin and self._excuse() == NONE):
                self._push(triangle)

    def _is_large(self) -> bool:
        if not self.area > PLAINLY * self.largest:
            return False
        return self.store.twice_area(self.p, self.q, self.r) > PLAINLY * self.largest

    def _push(self, triangle: int) -> None:
        if not self.square > self.shortest * self.shortest:
            x, y = self.sites.point(self.p)
            place = (
                nearest_double(x / self.store.frame.scale),
                nearest_double(y / self.store.frame.scale),
            )
            raise InputError(
                f"near {place} the triangles become too small for this angle to be reached"
            )
        self.queue.push(triangle, self.stamps[triangle], self.square)

    def _verify(self, twice_area: Any) -> set[int]:
        """Queue the triangles that are bad, exactly. Return the excuses of the others."""
        first, apexes, width = self.store.count, set(), 2.0**60
        bounds = (0, 0), (width, self.slope * width), (width, twice_area / int(width))
        for at in range(3):
            self.store.put_exactly(first + at, (mpq(bounds[at][0]), mpq(bounds[at][1])))
            self.sites.machine.place(3 + at, first + at)
        for triangle in range(self.mesh.size // 3):
            if triangle & BEAT == 0:
                report("checking", triangle, self.mesh.size // 3)
            if self.is_inside[triangle]:
                for at in range(3):
                    self.sites.machine.place(at, self.mesh.corners[3 * triangle + at])
                self.quality.ask()
                flaw = 0
                while flaw < 4 and self.quality.sign(flaw, ORIENTATION) >= 0:
                    flaw += 1
                if flaw < 4:
                    self._measure(triangle)
                    apex = self._excuse() if flaw else NONE
                    if apex == NONE:
                        self._push(triangle)
                    else:
                        apexes.add(apex)
        return apexes

    def _improve(self, triangle: int) -> None:
        """The new site is on the bisector of the shortest side, no farther out than the centre."""
        site, stamp = self.store.count, self.stamps[triangle]
        self._measure(triangle)
        height = min(self.reach, math.sqrt(self.longest / self.square))
        if 2.0 * height * self.area > self.product:
            height = self.product / (2.0 * self.area)
        across, up = 0.5 * self.x - height * self.y, 0.5 * self.y + height * self.x
        self.store.put_beside(site, self.p, across, up)
        if not self.triangulator.holds(triangle, site):
            raise InternalError("a new site missed its disk. Please report this input")
        self.triangulator.dig(triangle, site)
        edge = self._encroached(site)
        if edge == NONE:
            self._fill(site, NONE, NONE, NONE)
        else:
            self._split(edge, site)
            if self.stamps[triangle] == stamp:
                self._judge(triangle)

    def _split(self, edge: int, site: int) -> None:
        p, q, wall = self.mesh.corners[edge], self.mesh.head(edge), self.walls[edge]
        self.store.put_between(site, p, q, self.wedges.share(p, q))
        self.walls[edge] = self.walls[self.mesh.twins[edge]] = NONE
        self.triangulator.dig(edge // 3, site)
        self._fill(site, wall, p, q)

    def _encroached(self, site: int) -> int:
        """Return the longest wall of the hole that the site is beyond or encroaches, or NONE."""
        found, longest = NONE, -1.0
        for at in range(self.triangulator.border_size):
            twin = self.triangulator.hole[3 * at + 2]
            if self.walls[twin] != NONE:
                p, q = self.mesh.head(twin), self.mesh.corners[twin]
                ax, ay = self.store.step(site, p)
                bx, by = self.store.step(site, q)
                length = math.hypot(bx - ax, by - ay)
                is_near = ax * bx + ay * by < 0.0
                if length > longest and (is_near or self.sites.orientation(p, q, site) <= 0):
                    found, longest = self.mesh.twins[twin], length
        return found

    def _fill(self, site: int, wall: int, p: int, q: int) -> None:
        """Fill the hole. If the site splits a wall, that ran between p and q."""
        size = self.triangulator.border_size
        if size > len(self.were_inside):
            self.were_inside = ints(2 * size)
        for at in range(size):
            self.were_inside[at] = self.is_inside[self._inner(at) // 3]
        self.triangulator.fill(site)
        self.wall_of[site], self.store.count = wall, site + 1
        for at in range(size):
            edge = self._inner(at)
            tail, head = self.mesh.corners[edge], self.mesh.head(edge)
            self.walls[edge] = self.walls[self.mesh.twins[edge]]
            self.walls[triangles.following(edge)] = _spoke(head, wall, p, q)
            self.walls[triangles.preceding(edge)] = _spoke(tail, wall, p, q)
            self.is_inside[edge // 3], self.stamps[edge // 3] = self.were_inside[at], site
            self._judge(edge // 3)

    def _inner(self, at: int) -> int:
        """Return the half-edge just inside a side of the hole."""
        return self.mesh.twins[self.triangulator.hole[3 * at + 2]]

    def result(self) -> tuple[IndexArray, IndexArray, IndexArray]:
        """Return the triangles, those at FAR too; which are inside; and each half-edge's wall."""
        size = self.mesh.size
        is_inside, walls = np.asarray(self.is_inside), np.asarray(self.walls)
        return self.mesh.triangles(), is_inside[: size // 3], walls[:size]
