"""Encloses a formula, and certifies the centre of a disk of it, in interval arithmetic.

L is the *level*, which grows with the distance. One site is the origin, and the others
are offsets from it.
"""

from collections.abc import Sequence

from ..arithmetic.intervals import Interval, Vector
from ..formulas import enclosures

UNBOUNDED = float("inf")
CONTRACTION = 0.24
REACH = 2.0


class Tape:
    def __init__(self, enclosure: enclosures.Enclosure, outputs: Sequence[int]) -> None:
        """The outputs are L, its slopes in x and y, and the distance."""
        self.enclosure, self.intervals = enclosure, enclosure.intervals
        enclosure.doubts_radicands = False
        self.level_at, self.across_at, self.up_at, self.distance_at = outputs

    def _run(self, z: Vector, last: int) -> Interval:
        self.enclosure.load(0, z[0])
        self.enclosure.load(1, z[1])
        return self.enclosure.run(last)

    def level(self, z: Vector) -> Interval:
        return self._run(z, self.level_at)

    def distance(self, z: Vector) -> Interval:
        return self._run(z, self.distance_at)

    def gradient(self, z: Vector) -> Vector:
        """Enclose that of L. The level is then in its register too."""
        self._run(z, max(self.level_at, self.across_at, self.up_at))
        return self.enclosure.held(self.across_at), self.enclosure.held(self.up_at)

    def _less(self, z: Vector, site: Vector) -> Vector:
        return self.intervals.subtract(z[0], site[0]), self.intervals.subtract(z[1], site[1])

    def depth(self, z: Vector, site: Vector) -> Interval:
        """Enclose L(z) - L(z - site), which is positive if the site is inside the disk about z."""
        return self.intervals.subtract(self.level(z), self.level(self._less(z, site)))

    def slopes(self, z: Vector, site: Vector) -> Vector:
        """Enclose the gradient of `depth`."""
        return self._less(self.gradient(z), self.gradient(self._less(z, site)))

    def gap(self, x: float, y: float, ex: float, ey: float) -> tuple[float, float, float, float]:
        """For guessing: about the depth of e, its gradient, and the depth's error."""
        own = self.gradient(((x, 0.0), (y, 0.0)))
        level = self.enclosure.held(self.level_at)
        z = self._less(((x, 0.0), (y, 0.0)), ((ex, 0.0), (ey, 0.0)))
        slopes = self._less(own, self.gradient(z))
        depth = self.intervals.subtract(level, self.enclosure.held(self.level_at))
        return depth[0], slopes[0][0], slopes[1][0], depth[1]

    def rise(self, z: Vector, lowest: Interval) -> Interval:
        """Enclose the top of the disk about z. `lowest` is the least distance to a line 1 below."""
        return self.intervals.add(z[1], self.intervals.divide(self.distance(z), lowest))

    def _row(self, u: float, v: float, a: Interval, b: Interval, less: float) -> float:
        """Bound |u·a + v·b - less|."""
        total = self.intervals.add(
            self.intervals.multiply((u, 0.0), a), self.intervals.multiply((v, 0.0), b)
        )
        return self.intervals.size(self.intervals.subtract(total, (less, 0.0)))

    def center_radius(self, a: Vector, b: Vector, x: float, y: float) -> float:
        """Return r such that the centre is within r of (x, y) in both coordinates, or infinity.

        Let F be the depths of a and b, and C about the inverse of its Jacobian. If z - C F(z) moves
        the guess by at most r / REACH and contracts the box, it has a fixed point there.
        """
        z = (x, 0.0), (y, 0.0)
        first, second = self.slopes(z, a), self.slopes(z, b)
        turn = first[0][0] * second[1][0] - first[1][0] * second[0][0]
        if turn == 0.0:
            return UNBOUNDED
        xa, xb = second[1][0] / turn, -first[1][0] / turn
        ya, yb = -second[0][0] / turn, first[0][0] / turn
        at_a, at_b = self.depth(z, a), self.depth(z, b)
        radius = REACH * (self._row(xa, xb, at_a, at_b, 0.0) + self._row(ya, yb, at_a, at_b, 0.0))
        z = (x, radius), (y, radius)
        first, second = self.slopes(z, a), self.slopes(z, b)
        if (
            self._row(xa, xb, first[0], second[0], 1.0) < CONTRACTION
            and self._row(xa, xb, first[1], second[1], 0.0) < CONTRACTION
            and self._row(ya, yb, first[0], second[0], 0.0) < CONTRACTION
            and self._row(ya, yb, first[1], second[1], 1.0) < CONTRACTION
        ):
            return radius
        return UNBOUNDED
