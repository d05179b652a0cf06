"""Certifies the centre of an Lp disk, in interval arithmetic. Here p = m / k.

N(v) is |x|^p + |y|^p. One site is the origin, and the others are offsets from it.
"""

from .. import intervals
from ..stages import UNCERTAIN

Interval = tuple[float, float]
Vector = tuple[Interval, Interval]

UNBOUNDED = float("inf")
CONTRACTION = 0.24
REACH = 2.0


def raised(t: Interval, m: int, k: int) -> Interval:
    """Enclose |t|^(m / k)."""
    return intervals.power(intervals.root((abs(t[0]), t[1]), k), m)


def slope(t: Interval, m: int, k: int) -> Interval:
    """Enclose the derivative of |t|^p / p."""
    size, sign = raised(t, m - k, k), intervals.sign(t)
    if abs(sign) != 1:
        return 0.0, intervals.size(size)
    return sign * size[0], size[1]


def lead(z: Interval, site: Interval, m: int, k: int) -> Interval:
    """Enclose one coordinate's share of N(z) - N(z - site)."""
    return intervals.subtract(raised(z, m, k), raised(intervals.subtract(z, site), m, k))


def lead_slope(z: Interval, site: Interval, m: int, k: int) -> Interval:
    """Enclose the derivative of `lead`, over p."""
    return intervals.subtract(slope(z, m, k), slope(intervals.subtract(z, site), m, k))


def depth(z: Vector, site: Vector, m: int, k: int) -> Interval:
    """Enclose N(z) - N(z - site), which is positive if the site is inside the disk about z."""
    return intervals.add(lead(z[0], site[0], m, k), lead(z[1], site[1], m, k))


def norm(z: Vector, site: Vector, m: int, k: int) -> Interval:
    """Enclose N(z - site)."""
    across = raised(intervals.subtract(z[0], site[0]), m, k)
    return intervals.add(across, raised(intervals.subtract(z[1], site[1]), m, k))


def nearer_pair(a: Interval, b: Interval, c: Interval, d: Interval) -> int:
    """Return -1 if a and b are both less than c and d, +1 if both are greater, or UNCERTAIN."""
    answer = intervals.sign(intervals.subtract(a, c))
    agree = (
        intervals.sign(intervals.subtract(a, d)) == answer
        and intervals.sign(intervals.subtract(b, c)) == answer
        and intervals.sign(intervals.subtract(b, d)) == answer
    )
    return answer if agree else UNCERTAIN


def rise(z: Vector, m: int, k: int) -> Interval:
    """Enclose the top of the disk about z."""
    radius = intervals.root(intervals.add(raised(z[0], m, k), raised(z[1], m, k)), m)
    return intervals.add(z[1], intervals.power(radius, k))


def mix(u: float, a: Interval, v: float, b: Interval) -> Interval:
    return intervals.add(intervals.multiply((u, 0.0), a), intervals.multiply((v, 0.0), b))


def center_radius(a: Vector, b: Vector, x: float, y: float, m: int, k: int) -> float:
    """Return r such that the centre is within r of (x, y) in both coordinates, or infinity.

    Let F be the depths of a and b over p, and C about the inverse of its Jacobian. If z - C F(z)
    moves the guess by at most r / REACH and contracts the box, it has a fixed point there.
    """
    z = (x, 0.0), (y, 0.0)
    a_x, a_y = lead_slope(z[0], a[0], m, k)[0], lead_slope(z[1], a[1], m, k)[0]
    b_x, b_y = lead_slope(z[0], b[0], m, k)[0], lead_slope(z[1], b[1], m, k)[0]
    turn = a_x * b_y - a_y * b_x
    if turn == 0.0:
        return UNBOUNDED
    xa, xb, ya, yb = b_y / turn, -a_y / turn, -b_x / turn, a_x / turn
    at_a, at_b = depth(z, a, m, k), depth(z, b, m, k)
    # Leaving out the division by p only overstates the move.
    radius = REACH * (
        intervals.size(mix(xa, at_a, xb, at_b)) + intervals.size(mix(ya, at_a, yb, at_b))
    )
    a_across, a_up = lead_slope((x, radius), a[0], m, k), lead_slope((y, radius), a[1], m, k)
    b_across, b_up = lead_slope((x, radius), b[0], m, k), lead_slope((y, radius), b[1], m, k)
    if (
        intervals.size(intervals.subtract((1.0, 0.0), mix(xa, a_across, xb, b_across)))
        < CONTRACTION
        and intervals.size(mix(xa, a_up, xb, b_up)) < CONTRACTION
        and intervals.size(mix(ya, a_across, yb, b_across)) < CONTRACTION
        and intervals.size(intervals.subtract((1.0, 0.0), mix(ya, a_up, yb, b_up))) < CONTRACTION
    ):
        return radius
    return UNBOUNDED
