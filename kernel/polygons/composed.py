"""Composed metrics: one polygon norm on each side of a line, and shortest paths between them."""

from collections.abc import Sequence
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational, exact_text, to_rational
from ..errors import InputError
from ..metrics import Metric
from .metric import Polygon, exact_corners, named_polygon
from .pieces import Linear, LinearMetric, Piece, Pieces, facets, upper_envelope

MAX_CORNERS = 16
_SIDES = (("right", "left"), ("above", "below"))  # by the axis across the border; + then -


class Composed(LinearMetric):
    """One norm `above` the line y = `at` and another `below`, or `left` and `right` of x = `at`.

    Each is "l1", "linf" or a Polygon that is symmetric in both axes, and the two must agree along
    the line. The distance is the length of a shortest path.

    >>> print(Composed(above="l1", below="linf"))
    composed:above=l1,below=linf,at=0
    """

    def __init__(
        self,
        *,
        above: Any = None,
        below: Any = None,
        left: Any = None,
        right: Any = None,
        at: Any = 0,
    ) -> None:
        given = {"above": above, "below": below, "left": left, "right": right}
        names = {name for name, norm in given.items() if norm is not None}
        if names not in map(set, _SIDES):
            raise InputError("a composed metric takes above= and below=, or left= and right=")
        self._axis = int("above" in names)
        self._at = to_rational(at)
        self._norms = [_mirrored_polygon(given[name], name) for name in _SIDES[self._axis]]
        reaches = [max(c[1 - self._axis] for c in exact_corners(norm)) for norm in self._norms]
        if reaches[0] != reaches[1]:
            raise InputError(
                f"the norms must agree along the border, but their unit balls reach {reaches[0]} "
                f"and {reaches[1]} along it"
            )

    @property
    def origin(self) -> Point:
        return (mpq(0), self._at) if self._axis else (self._at, mpq(0))

    def pieces(self) -> Pieces:
        return _pieces([exact_corners(norm) for norm in self._norms], self._axis)

    def __str__(self) -> str:
        parts = (
            f"{side}={norm}" for side, norm in zip(_SIDES[self._axis], self._norms, strict=True)
        )
        return f"composed:{','.join(parts)},at={exact_text(self._at)}"


def _mirrored_polygon(given: object, side: str) -> Polygon:
    norm = given.simplest() if isinstance(given, Metric) else None
    if isinstance(given, str):
        norm = named_polygon(given.strip().lower())
    if not isinstance(norm, Polygon):
        raise InputError(f"{side}={given} is not a polygon norm, such as l1 or linf")
    corners = set(exact_corners(norm))
    if corners != {(-x, y) for x, y in corners} or corners != {(x, -y) for x, y in corners}:
        raise InputError(f"the polygon {side} the border is not symmetric in both axes")
    if len(corners) > MAX_CORNERS:
        raise InputError(f"a polygon in a composed metric has at most {MAX_CORNERS} corners")
    return norm


def _pieces(balls: Sequence[Sequence[Point]], axis: int) -> Pieces:
    """Class 0 is the side where coordinate `axis` is not negative."""
    reaches = [max(x for x, _ in ball) for ball in balls]
    pace, rates = reaches[0], tuple(reaches[0] / reach for reach in reaches)
    slopes = sorted({facet[1 - axis] for ball in balls for facet in facets(ball)})

    def across(side: int, slope: Rational) -> Rational:
        """Snell's law: how fast a wave with this slope along the border grows away from it."""
        rate = min((1 - slope * c[1 - axis]) / c[axis] for c in balls[side] if c[axis] > 0)
        return mpq(-rate if side else rate)

    def pieces(own: int, side: int) -> list[Piece]:
        if own == side:
            terms = [(x, y, -x, -y) for x, y in facets(balls[side])]
        else:
            terms = [(s, across(side, s), -s, across(own, s)) for s in slopes]
            terms = terms if axis else [(b, a, d, c) for a, b, c, d in terms]
        times = [
            Linear(rates[side] + pace * a, pace * b, pace * c, pace * d) for a, b, c, d in terms
        ]
        inwards = mpq(-1 if side else 1)
        border = Linear(inwards * (1 - axis), inwards * axis, mpq(0), mpq(0))
        return [
            Piece(time, (*walls, border), side)
            for time, walls in upper_envelope(times, own == side)
        ]

    of_class = tuple((*pieces(own, 0), *pieces(own, 1)) for own in (0, 1))
    return Pieces(of_class, rates, (mpq(-1), mpq(0)), pace, axis)
