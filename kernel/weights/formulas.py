"""The formulas of weighted sites. proofs/prove_weights.py checks their meaning.

A site is two points: its place, and (0, w). For a disk, w is its radius. In a power diagram the
weight is w times a length u, which comes last, as the point (u, 0). So all terms have one degree.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from ..arithmetic.numbers import Point
from ..arithmetic.reals import sqrt
from ..arithmetic.vectors import cross, dot, lift, minus
from ..formulas.programs import Program
from ..formulas.tapes import Formula, written_down

Offset = tuple[Any, Any, Any]  # from one site to another: in x, in y and in w


def _offsets(given: tuple[Point, ...]) -> list[Any]:
    """Return those of the other sites from the first."""
    (x, y), (_, w), *rest = given
    return [(p[0] - x, p[1] - y, v[1] - w) for p, v in zip(rest[::2], rest[1::2], strict=True)]


def _lifted(given: tuple[Point, ...]) -> list[Any]:
    """The same in a power diagram, with each one's height over the first in place of its w."""
    unit = given[-1][0] - given[1][0]
    return [(x, y, lift((x, y)) - unit * w) for x, y, w in _offsets(given[:-1])]


def power_depth(*given: Point) -> Any:
    """Positive if the first site is nearer than a left turn of three others to their centre."""
    a, b, c = _lifted(given)
    return a[2] * cross(b, c) + b[2] * cross(c, a) + c[2] * cross(a, b)


def depth_on_a_line(*given: Point) -> Any:
    """Positive if the first site, between two others on a line, has a cell of some width."""
    a, b = _lifted(given)
    step = minus(b, a)
    return a[2] * dot(b, step) - b[2] * dot(a, step)


def power_center(*given: Point) -> Point:
    a, b = _lifted(given)
    (x, y), divisor = given[0], 2 * cross(a, b)
    return x + (a[2] * b[1] - b[2] * a[1]) / divisor, y + (b[2] * a[0] - a[2] * b[0]) / divisor


def power_distance(z: Point, p: Point, weight: Point, unit: Point) -> Any:
    return lift(minus(z, p)) - unit[0] * weight[1]


def negated_distance(z: Point, p: Point, weight: Point, unit: Point) -> Any:
    return -lift(minus(z, p))


def disk_distance(z: Point, p: Point, radius: Point, unit: Point) -> Any:
    return sqrt(lift(minus(z, p))) - radius[1]


def _tangent(a: Offset) -> Any:
    """Return the squared length of two disks' outer tangent. If it is not positive, they nest."""
    return lift(a[:2]) - a[2] * a[2]


def apartness(*given: Point) -> tuple[Any]:
    return (_tangent(*_offsets(given)),)


def _delay(a: Offset) -> Any:
    """Return how much later its wave is born."""
    return a[1] - a[2]


def breakpoint_signs(*given: Point) -> tuple[Any, Any]:
    """Compare the waves of two sites under a newborn one, which comes first.

    The first is positive if the left wave is ahead there, and the second if the right is steeper.
    """
    a, b = _offsets(given)
    return _tangent(a) * _delay(b) - _tangent(b) * _delay(a), a[0] * _delay(b) - b[0] * _delay(a)


class Circle(NamedTuple):
    """Its centre is (x, y) / divisor from the first site's, and that is length / divisor away."""

    divisor: Any
    x: Any
    y: Any
    length: Any

    def rise(self) -> Any:
        """Return how long after the first site's birth its centre is reached, times the divisor."""
        return self.y + self.length


def _circle(b: Offset, c: Offset) -> Circle:
    """Touch three disks counter-clockwise. There is such a circle if the divisor is positive."""
    first, second = _tangent(b), _tangent(c)
    root = sqrt(first * second * _tangent((c[0] - b[0], c[1] - b[1], c[2] - b[2])))
    x, y, w = (first * v - second * u for u, v in zip(b, c, strict=True))
    lean = x * (b[2] * c[0] - c[2] * b[0]) + y * (b[2] * c[1] - c[2] * b[1])
    half = lean + root * cross(b[:2], c[:2])
    return Circle(half + half, root * y - w * x, 0 - (root * x + w * y), lift((x, y)))


def vanishing(*given: Point) -> tuple[Any, Any, Any]:
    """The middle of three waves vanishes if the first is positive, and the second not negative.

    That one tells whether the circle's top lies between the outer two. The third is the time.
    """
    b, c = _offsets(given)
    circle = _circle(b, c)
    side = c[0] * circle.rise() - _delay(c) * circle.x
    return circle.divisor, side, given[0][1] - given[1][1] + circle.rise() / circle.divisor


def disk_center(*given: Point) -> Point:
    (x, y), circle = given[0], _circle(*_offsets(given))
    return x + circle.x / circle.divisor, y + circle.y / circle.divisor


def time_after_birth(*given: Point) -> Any:
    """Positive if three waves meet after a fourth is born."""
    b, c, d = _offsets(given)
    circle = _circle(b, c)
    return circle.rise() - _delay(d) * circle.divisor


def time_gap(*given: Point) -> Any:
    """Positive if three waves meet later than three others."""
    b, c, d = _offsets(given[:8])
    one, other = _circle(b, c), _circle(*_offsets(given[6:]))
    return (one.rise() - _delay(d) * one.divisor) * other.divisor - other.rise() * one.divisor


def touching(*given: Point) -> tuple[Any, Any]:
    """The first is zero if the circle of a, b and c touches a fourth disk d.

    The second is then positive if it touches a, b and d counter-clockwise.
    """
    b, c, d = _offsets(given)
    divisor, x, y, length = _circle(b, c)
    depth = x * d[0] + y * d[1] + length * d[2]
    lean = x * (b[1] * d[2] - b[2] * d[1]) + y * (b[2] * d[0] - b[0] * d[2])
    return depth + depth - _tangent(d) * divisor, length * cross(b[:2], d[:2]) - lean


@cache
def formula_of(function: Callable[..., Any], points: int) -> Formula:
    return written_down(function, *[2] * points)


@cache
def program_of(function: Callable[..., Any], points: int, result: int | None = None) -> Program:
    """Keep only one of its results, if that is named."""
    if result is None:
        return Program(formula_of(function, points))
    return Program(written_down(lambda *given: function(*given)[result], *[2] * points))
