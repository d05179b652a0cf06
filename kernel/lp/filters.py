"""Certifies the centre of an Lp disk, in interval arithmetic. Here p = m / k.

N(v) is |x|^p + |y|^p. One site is the origin, and the others are offsets from it.
"""

from ..arithmetic import intervals as arithmetic
from ..arithmetic.intervals import Interval, Vector
from ..stages import UNCERTAIN

UNBOUNDED = float("inf")
CONTRACTION = 0.24
REACH = 2.0


class LpFilters:
    def __init__(self, intervals: arithmetic.Intervals, m: int, k: int) -> None:
        self.intervals, self.m, self.k = intervals, m, k

    def raised(self, t: Interval, m: int) -> Interval:
        """Enclose |t|^(m / k)."""
        return self.intervals.power(self.intervals.root((abs(t[0]), t[1]), self.k), m)

    def slope(self, t: Interval) -> Interval:
        """Enclose the derivative of |t|^p / p."""
        size, sign = self.raised(t, self.m - self.k), self.intervals.sign(t)
        if abs(sign) != 1:
            return 0.0, self.intervals.size(size)
        return sign * size[0], size[1]

    def lead(self, z: Interval, site: Interval) -> Interval:
        """Enclose one coordinate's share of N(z) - N(z - site)."""
        return self.intervals.subtract(
            self.raised(z, self.m), self.raised(self.intervals.subtract(z, site), self.m)
        )

    def lead_slope(self, z: Interval, site: Interval) -> Interval:
        """Enclose the derivative of `lead`, over p."""
        return self.intervals.subtract(self.slope(z), self.slope(self.intervals.subtract(z, site)))

    def depth(self, z: Vector, site: Vector) -> Interval:
        """Enclose N(z) - N(z - site), which is positive if the site is inside the disk about z."""
        return self.intervals.add(self.lead(z[0], site[0]), self.lead(z[1], site[1]))

    def norm(self, z: Vector, site: Vector) -> Interval:
        """Enclose N(z - site)."""
        across = self.raised(self.intervals.subtract(z[0], site[0]), self.m)
        return self.intervals.add(
            across, self.raised(self.intervals.subtract(z[1], site[1]), self.m)
        )

    def nearer_pair(self, a: Interval, b: Interval, c: Interval, d: Interval) -> int:
        """Return -1 if a and b are both less than c and d, +1 if both are greater, or UNCERTAIN."""
        answer = self.intervals.sign(self.intervals.subtract(a, c))
        agree = (
            self.intervals.sign(self.intervals.subtract(a, d)) == answer
            and self.intervals.sign(self.intervals.subtract(b, c)) == answer
            and self.intervals.sign(self.intervals.subtract(b, d)) == answer
        )
        return answer if agree else UNCERTAIN

    def rise(self, z: Vector) -> Interval:
        """Enclose the top of the disk about z."""
        radius = self.intervals.root(
            self.intervals.add(self.raised(z[0], self.m), self.raised(z[1], self.m)), self.m
        )
        return self.intervals.add(z[1], self.intervals.power(radius, self.k))

    def mix(self, u: float, a: Interval, v: float, b: Interval) -> Interval:
        return self.intervals.add(
            self.intervals.multiply((u, 0.0), a), self.intervals.multiply((v, 0.0), b)
        )

    def center_radius(self, a: Vector, b: Vector, x: float, y: float) -> float:
        """Return r such that the centre is within r of (x, y) in both coordinates, or infinity.

        Let F be the depths of a and b over p, and C about the inverse of its Jacobian. If
        z - C F(z) moves the guess by at most r / REACH and contracts the box, it has a fixed
        point there.
        """
        z = (x, 0.0), (y, 0.0)
        a_x, a_y = self.lead_slope(z[0], a[0])[0], self.lead_slope(z[1], a[1])[0]
        b_x, b_y = self.lead_slope(z[0], b[0])[0], self.lead_slope(z[1], b[1])[0]
        turn = a_x * b_y - a_y * b_x
        if turn == 0.0:
            return UNBOUNDED
        xa, xb, ya, yb = b_y / turn, -a_y / turn, -b_x / turn, a_x / turn
        at_a, at_b = self.depth(z, a), self.depth(z, b)
        # Leaving out the division by p only overstates the move.
        radius = REACH * (
            self.intervals.size(self.mix(xa, at_a, xb, at_b))
            + self.intervals.size(self.mix(ya, at_a, yb, at_b))
        )
        a_across, a_up = self.lead_slope((x, radius), a[0]), self.lead_slope((y, radius), a[1])
        b_across, b_up = self.lead_slope((x, radius), b[0]), self.lead_slope((y, radius), b[1])
        if (
            self.intervals.size(
                self.intervals.subtract((1.0, 0.0), self.mix(xa, a_across, xb, b_across))
            )
            < CONTRACTION
            and self.intervals.size(self.mix(xa, a_up, xb, b_up)) < CONTRACTION
            and self.intervals.size(self.mix(ya, a_across, yb, b_across)) < CONTRACTION
            and self.intervals.size(
                self.intervals.subtract((1.0, 0.0), self.mix(ya, a_up, yb, b_up))
            )
            < CONTRACTION
        ):
            return radius
        return UNBOUNDED
