"""Inserts sites into a Delaunay or a regular triangulation (Bowyer 1981; Watson 1981).

A new site takes out the triangles whose disks hold it, and is joined to the border of the hole.
Each side of the hull has a triangle with the corner FAR, whose disk is a half-plane.
"""

from collections.abc import Callable

from ..kernel.arithmetic import turn_filters
from ..kernel.arrays import NONE, Ints, grown, ints
from ..kernel.euclidean import filters
from ..kernel.sites.numbered import Sites
from ..kernel.smooth.disks import DiskPredicates
from ..kernel.stages import FLOAT, IN_DISK, ORIENTATION, UNCERTAIN
from ..progress import report
from .edges import FAR, UNUSED
from .triangles import TriangleMesh

BEAT = 1023
AHEAD = 63  # so many sites are read in one go, which overlaps the waits for memory


def _after(edge: int) -> int:
    """As `triangles.following`. A call to another compiled module cannot be inlined."""
    return edge + 1 - 3 * (edge % 3 == 2)


def _before(edge: int) -> int:
    return edge - 1 + 3 * (edge % 3 == 0)


class Triangulator:
    """FAR is always a triangle's last corner. Unused triangles are chained by their first twin."""

    def __init__(
        self,
        sites: Sites,
        make_disks: Callable[[], DiskPredicates],
        is_euclidean: bool,
        capacity: int,
    ) -> None:
        """The disks' test must break ties; few sites seldom need it. `capacity` is in triangles."""
        self.sites, self.make_disks = sites, make_disks
        self.is_tame, self.is_plain = sites.has_plain, is_euclidean and sites.has_plain
        self.disks: DiskPredicates | None = None
        self.mesh = TriangleMesh(ints(3 * capacity), ints(3 * capacity))
        self.mesh.size = 0
        self.marks: Ints = ints(capacity)  # the triangles of the hole have the current `stamp`
        self.hole: Ints = ints(384)  # triples: a triangle, and the tail and twin of a border's side
        self.stack: Ints = ints(128)
        self.stamp = self.hole_size = self.border_size = self.last = self.steps = 0
        self.free, self.ahead, self.has_walls = NONE, 0.0, False

    def adopt(self, mesh: TriangleMesh, walls: Ints) -> None:
        """Go on with a constrained mesh. No hole crosses a half-edge whose wall is not NONE."""
        self.mesh, self.walls, self.has_walls = mesh, walls, True
        self.marks = ints(len(mesh.corners) // 3)

    def start(self, p: int, q: int, r: int) -> None:
        """Begin with one triangle, which turns left."""
        self.mesh.size, self.free, self.last = 0, NONE, 0
        self.mesh.add_triangle(p, q, r)
        for k in range(3):
            edge = self.mesh.add_triangle(self.mesh.head(k), self.mesh.corners[k], FAR)
            self.mesh.link(edge, k)
        for k in range(3):
            self.mesh.link(3 * k + 5, 3 * ((k + 1) % 3) + 4)

    def insert_all(self, order: Ints, patience: int) -> bool:
        """Return False if they are on one line, or once the walks have taken too many steps."""
        third, side = 1, 0
        while not side and third + 1 < len(order):
            third += 1
            side = self.sites.orientation(order[0], order[1], order[third])
        if not side:
            return False
        self.start(order[side < 0], order[side > 0], order[third])
        for at in range(2, len(order)):
            if at & BEAT == 0:
                report("insertion", at, len(order))
            for later in range(at, min(at + AHEAD + 1, len(order)) if at & AHEAD == 0 else at):
                self.ahead += self.sites.keys[2 * order[later]]
            if at != third:
                seed = self.locate(order[at])
                if self.holds(seed, order[at]):  # with weights it may not
                    self.dig(seed, order[at])
                    self.fill(order[at])
            if self.steps > patience:
                return False
        return True

    def locate(self, site: int) -> int:
        """Return a triangle that has it, perhaps on its border; or a FAR one that it is beyond."""
        first, entered = 3 * self.last, NONE
        if self.mesh.corners[first + 2] == FAR:
            first = self.mesh.twins[first] // 3 * 3
        while self.mesh.corners[first + 2] != FAR:
            p, q = self.mesh.corners[first], self.mesh.corners[first + 1]
            r = self.mesh.corners[first + 2]
            if entered != first and self._is_right(p, q, site):
                entered = self.mesh.twins[first]
            elif entered != first + 1 and self._is_right(q, r, site):
                entered = self.mesh.twins[first + 1]
            elif entered != first + 2 and self._is_right(r, p, site):
                entered = self.mesh.twins[first + 2]
            else:
                break
            first, self.steps = entered // 3 * 3, self.steps + 1
        self.last = first // 3
        return self.last

    def _is_right(self, p: int, q: int, site: int) -> bool:
        if self.is_tame:
            x, y = self.sites.plain[2 * site], self.sites.plain[2 * site + 1]
            answer = turn_filters.orientation(
                self.sites.plain[2 * p] - x, self.sites.plain[2 * p + 1] - y,
                self.sites.plain[2 * q] - x, self.sites.plain[2 * q + 1] - y,
            )  # fmt: skip
            if answer != UNCERTAIN:
                self.sites.counts[ORIENTATION + FLOAT] += 1
                return answer < 0
        return self.sites.orientation(p, q, site) < 0

    def holds(self, triangle: int, site: int) -> bool:
        """Tell whether a triangle's disk does."""
        first = 3 * triangle
        p, q, r = (
            self.mesh.corners[first],
            self.mesh.corners[first + 1],
            self.mesh.corners[first + 2],
        )
        if r == FAR:
            side = self.sites.orientation(p, q, site)
            return side > 0 if side else self.holds(self.mesh.twins[first] // 3, site)
        if self.is_plain:
            answer = self._filtered(p, q, r, site)
            if answer != UNCERTAIN:
                self.sites.counts[IN_DISK + FLOAT] += 1
                return answer > 0
        if self.disks is None:
            self.disks = self.make_disks()
        return self.disks.in_disk(p, q, r, site) > 0

    def _filtered(self, p: int, q: int, r: int, s: int) -> int:
        """The disks' own first stage, without the calls that lead to it."""
        x, y = self.sites.plain[2 * s], self.sites.plain[2 * s + 1]
        return filters.in_disk(
            self.sites.plain[2 * p] - x, self.sites.plain[2 * p + 1] - y,
            self.sites.plain[2 * q] - x, self.sites.plain[2 * q + 1] - y,
            self.sites.plain[2 * r] - x, self.sites.plain[2 * r + 1] - y,
        )  # fmt: skip

    def dig(self, seed: int, site: int) -> None:
        """List the hole and its border, counter-clockwise. The mesh does not change yet."""
        self.stamp += 1
        self.marks[seed], self.hole[0], self.hole_size, self.border_size = self.stamp, seed, 1, 0
        self.stack[0], self.stack[1], self.stack[2], depth = 3 * seed + 2, 3 * seed + 1, 3 * seed, 3
        while depth:
            depth -= 1
            edge = self.stack[depth]
            twin = self.mesh.twins[edge]
            is_open = not self.has_walls or self.walls[edge] == NONE
            if is_open and self.marks[twin // 3] == self.stamp:  # as round a site that weights hide
                continue
            if is_open and self.holds(twin // 3, site):
                self._take(twin, depth)
                depth += 2
            else:
                at = 3 * self.border_size
                self.hole[at + 1], self.hole[at + 2] = self.mesh.corners[edge], twin
                self.border_size += 1
        self.steps += self.hole_size

    def _take(self, edge: int, depth: int) -> None:
        if self.hole_size + 4 > len(self.stack):
            self.stack = grown(self.stack, 2 * len(self.stack))
            self.hole = grown(self.hole, 3 * len(self.stack))
        self.marks[edge // 3], self.hole[3 * self.hole_size] = self.stamp, edge // 3
        self.stack[depth], self.stack[depth + 1] = (
            _before(edge),
            _after(edge),
        )
        self.hole_size += 1

    def fill(self, site: int) -> None:
        size, first, last = self.border_size, NONE, NONE
        for at in range(size, self.hole_size):
            self.release(self.hole[3 * at])
        for at in range(size):
            self.last = self.hole[3 * at] if at < self.hole_size else self.claim()
            tail, head = self.hole[3 * at + 1], self.hole[3 * at + 4 if at + 1 < size else 1]
            shift = 2 if tail == FAR else 1 if head == FAR else 0
            outer, twin = 3 * self.last + shift, self.hole[3 * at + 2]
            inward, outward = outer + 1 - 3 * (shift == 2), outer - 1 + 3 * (shift == 0)
            self.mesh.corners[outer], self.mesh.corners[inward] = tail, head
            self.mesh.corners[outward] = site
            self.mesh.twins[outer], self.mesh.twins[twin] = twin, outer
            if at:
                self.mesh.twins[outward], self.mesh.twins[last] = last, outward
            first, last = first if at else outward, inward
        self.mesh.twins[first], self.mesh.twins[last] = last, first

    def release(self, triangle: int) -> None:
        self.mesh.corners[3 * triangle + 2], self.mesh.twins[3 * triangle] = UNUSED, self.free
        self.free = triangle

    def claim(self) -> int:
        triangle = self.free
        if triangle != NONE:
            self.free = self.mesh.twins[3 * triangle]
            return triangle
        if self.mesh.size + 3 > 3 * len(self.marks):
            self.mesh.reserve(2 * self.mesh.size)
            self.marks = grown(self.marks, len(self.mesh.corners) // 3)
        self.mesh.size += 3
        return self.mesh.size // 3 - 1

    def finish(self, with_twins: bool) -> TriangleMesh:
        """Keep only the triangles that have three sites. Nothing can be inserted after that."""
        mesh, places, size = self.mesh, self.marks, 0
        for at in range(mesh.size // 3):
            places[at] = size if mesh.corners[3 * at + 2] >= 0 else NONE
            for k in range(3):
                mesh.corners[size + k] = mesh.corners[3 * at + k]
            size += 3 * (places[at] != NONE)
        for edge in range(mesh.size if with_twins else 0):
            if places[edge // 3] != NONE:
                twin, at = mesh.twins[edge], places[edge // 3] + edge % 3
                mesh.twins[at] = NONE if places[twin // 3] == NONE else places[twin // 3] + twin % 3
        mesh.size = size
        return mesh
