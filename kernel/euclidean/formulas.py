"""The Euclidean formulas, each written once, on offsets from a site. proofs/ checks their meaning.

They run on rationals as they stand. The limb and double-double stages are derived from them, and
each float filter is proved to compute one of them.
"""

from collections.abc import Callable
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational
from ..arithmetic.reals import sqrt
from ..arithmetic.vectors import cross, dot, lift, minus
from ..formulas.programs import Program
from ..formulas.tapes import written_down

Top = tuple[Rational, Rational]  # (a, b) stands for the height a + √b


def v_distance_gap(p: Point, q: Point) -> Rational:
    """Return a positive multiple of v-d(0, p) - v-d(0, q), for p and q below the origin."""
    return lift(q) * p[1] - lift(p) * q[1]


def in_disk_determinant(
    a: Point, b: Point, c: Point, product: Callable[[Point, Point], Rational] = dot
) -> Rational:
    """Positive if the origin is inside the circle through the left turn a, b, c.

    It compares the angles at which the origin and c see the chord ab. Two right angles then cancel
    without rounding. With another inner product, the circle is an ellipse.
    """
    u, v = minus(a, c), minus(b, c)
    return product(u, v) * cross(a, b) - cross(u, v) * product(a, b)


def center(a: Point, b: Point) -> tuple[Rational, Rational, Rational]:
    """Return the x and y of the centre of the circle through the origin, a and b, and a divisor."""
    a_lift, b_lift, turn = lift(a), lift(b), cross(a, b)
    return a_lift * b[1] - b_lift * a[1], b_lift * a[0] - a_lift * b[0], turn + turn


def circumcenter(a: Point, b: Point) -> Point:
    across, up, divisor = center(a, b)
    return mpq(across, divisor), mpq(up, divisor)


def center_of(p: Any, q: Any, r: Any) -> tuple[Any, Any]:
    """The same for three points, whose numbers must divide exactly."""
    across, up, divisor = center(minus(q, p), minus(r, p))
    return p[0] + across / divisor, p[1] + up / divisor


def crossing_of(p: Any, q: Any, r: Any, s: Any) -> tuple[Any, Any]:
    """Return where the lines pq and rs meet. Their numbers must divide exactly."""
    step, way = minus(q, p), minus(s, r)
    share = cross(minus(r, p), way) / cross(step, way)
    return p[0] + share * step[0], p[1] + share * step[1]


def top(y: Rational, a: Point, b: Point) -> Top:
    """Return the top of the circle through a site at height y and its offsets a and b."""
    middle = circumcenter(a, b)
    return y + middle[1], lift(middle)


def rise(p: Point, q: Point, r: Point, y: Rational) -> tuple[Any, Rational]:
    """Return how far the top of the left turn p, q, r is above y, over a positive divisor."""
    across, up, divisor = center(minus(r, q), minus(p, q))
    return divisor * (q[1] - y) + up + sqrt(lift((across, up))), divisor


def top_height(p: Point, q: Point, r: Point) -> Any:
    above, divisor = rise(p, q, r, q[1])
    return q[1] + above / divisor


def top_gap(p: Point, q: Point, r: Point, s: Point, t: Point, u: Point) -> Any:
    """Return a positive multiple of the first left turn's top less the second's."""
    return cross(rise(p, q, r, q[1]), rise(s, t, u, q[1]))


def surd_gap(first: Top, second: Top) -> Any:
    return first[0] - second[0] + sqrt(first[1]) - sqrt(second[1])


def on_sites(formula: Callable[..., Any], count: int) -> Program:
    return Program(written_down(formula, *[2] * count))


def about_the_last(formula: Callable[..., Any], count: int) -> Program:
    """The formula takes the other sites' offsets from the last."""
    return on_sites(lambda *sites: formula(*(minus(p, sites[-1]) for p in sites[:-1])), count)


_SURD_GAP = on_sites(surd_gap, 2)


def compare_tops(first: Top, second: Top) -> int:
    """Return the sign of first - second."""
    return 0 if first == second else _SURD_GAP.exact_sign([*first, *second])
