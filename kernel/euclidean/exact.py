"""The exact stage: the Euclidean predicates over rationals. proofs/ checks the identities."""

from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational, sign
from ..arithmetic.vectors import cross, lift

Top = tuple[Rational, Rational]  # (a, b) stands for the height a + √b


def v_distance_gap(p: Point, q: Point) -> Rational:
    """Return a positive multiple of v-d(0, p) - v-d(0, q), for p and q below the origin."""
    return lift(q) * p[1] - lift(p) * q[1]


def in_disk_determinant(a: Point, b: Point, c: Point) -> Rational:
    """Positive if the origin is inside the circle through the left turn a, b, c."""
    return lift(a) * cross(b, c) + lift(b) * cross(c, a) + lift(c) * cross(a, b)


def circumcenter(a: Point, b: Point) -> Point:
    """Return the centre of the circle through the origin, a and b."""
    a_lift, b_lift, divisor = lift(a), lift(b), 2 * cross(a, b)
    return mpq(a_lift * b[1] - b_lift * a[1], divisor), mpq(b_lift * a[0] - a_lift * b[0], divisor)


def top(y: Rational, a: Point, b: Point) -> Top:
    """Return the top of the circle through a site at height y and its offsets a and b."""
    center = circumcenter(a, b)
    return y + center[1], lift(center)


def sign_with_root(a: Rational, b: Rational) -> int:
    """Return the sign of a + √b."""
    return 1 if sign(a) > 0 else sign(b - a * a)


def compare_tops(first: Top, second: Top) -> int:
    """Return the sign of first - second, by signs and squaring."""
    gap = first[0] - second[0]
    by_center, by_radius = sign(gap), sign(first[1] - second[1])
    if by_center * by_radius >= 0:
        return by_center or by_radius
    # They pull against each other: compare gap² with (√b - √b')².
    return by_center * sign_with_root(gap * gap - first[1] - second[1], 4 * first[1] * second[1])
