"""Convex polygon distances, L1 and L∞ among them."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.numbers import Point, exact_text, parse_rational, sign, to_fraction
from ..arithmetic.vectors import cross
from ..arrays import FloatArray
from ..errors import InputError
from ..sites.coordinates import exact_point, to_coordinates
from .pieces import LinearMetric, Pieces, facets, polygon_pieces

RECTILINEAR_NAMES = dict.fromkeys(("l1", "manhattan", "cityblock", "taxicab"), "l1")
RECTILINEAR_NAMES |= dict.fromkeys(("linf", "linfinity", "l∞", "chebyshev"), "linf")
MAX_CORNERS = 64
MAX_CORNER_DIGITS = 100


class Polygon(LinearMetric):
    """The distance whose unit ball is a convex polygon with the origin strictly inside.

    It runs from the site to the point: a cell is where the site's growing polygon arrives first.
    The corners go round in either direction, and are taken at their exact values.

    >>> print(Polygon([(2, -1), (0, 2), (-1, "-1/2")]))
    polygon:-1,-0.5;2,-1;0,2
    """

    def __init__(self, corners: Any) -> None:
        try:
            listed = isinstance(corners, list | tuple | Iterator)
            points = to_coordinates(islice(corners, MAX_CORNERS + 1) if listed else corners)
        except InputError as error:
            raise InputError(f"the polygon's corners: {error}") from None
        if len(points) > MAX_CORNERS:
            raise InputError(f"a polygon has at most {MAX_CORNERS} corners")
        self._corners = _convex_ring([exact_point(points, at) for at in range(len(points))])

    @property
    def corners(self) -> tuple[tuple[Fraction, Fraction], ...]:
        """The true corners, counter-clockwise from the least."""
        return tuple((to_fraction(x), to_fraction(y)) for x, y in self._corners)

    @property
    def symmetric(self) -> bool:
        return set(self._corners) == {(-x, -y) for x, y in self._corners}

    def rough_norm(self, x: Any, y: Any) -> Any:
        return np.max([float(a) * x + float(b) * y for a, b in facets(self._corners)], axis=0)

    def _rough_ball(self) -> FloatArray:
        return np.array(self._corners, float)

    def pieces(self) -> Pieces:
        return polygon_pieces(self._corners)

    def __str__(self) -> str:
        return "polygon:" + ";".join(f"{exact_text(x)},{exact_text(y)}" for x, y in self._corners)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polygon) and self._corners == other._corners

    def __hash__(self) -> int:
        return hash(self._corners)


class Rectilinear(Polygon):
    """L1 or L∞, which have sweeps of their own."""

    def __init__(self, name: str) -> None:
        diamond, square = [(1, 0), (0, 1), (-1, 0), (0, -1)], [(1, 1), (-1, 1), (-1, -1), (1, -1)]
        super().__init__(diamond if name == "l1" else square)
        self.name = name

    def __str__(self) -> str:
        return self.name


def named_polygon(name: str) -> Polygon | None:
    """Return the polygon that a metric's name, in lower case, stands for; None if it is another."""
    kind, _, details = name.partition(":")
    if kind == "polygon":
        return Polygon(corner.split(",") for corner in details.split(";") if corner.strip())
    if name in RECTILINEAR_NAMES:
        return Rectilinear(RECTILINEAR_NAMES[name])
    with suppress(InputError):
        if name.startswith("l") and parse_rational(name[1:]) == 1:
            return Rectilinear("l1")
    return None


def exact_corners(polygon: Polygon) -> tuple[Point, ...]:
    return polygon._corners


def _convex_ring(given: list[Point]) -> tuple[Point, ...]:
    for value in (mpq(value) for corner in given for value in corner):
        if max(abs(value.numerator), value.denominator) >= 10**MAX_CORNER_DIGITS:
            raise InputError(f"a polygon's coordinates have at most {MAX_CORNER_DIGITS} digits")
    numbered = [(at, corner) for at, corner in enumerate(given) if corner != given[at - 1]]
    turns = []
    for place, (at, (x, y)) in enumerate(numbered):
        before, after = numbered[place - 1][1], numbered[(place + 1) % len(numbered)][1]
        arriving, leaving = (x - before[0], y - before[1]), (after[0] - x, after[1] - y)
        turn = sign(cross(arriving, leaving))
        if turn or (arriving > (0, 0)) != (leaving > (0, 0)):
            turns.append((turn, at, (x, y)))
    if len(turns) < 3:
        raise InputError("a polygon needs three corners that are not on one line")
    way = 1 if sum(turn for turn, _, _ in turns) >= 0 else -1
    for turn, at, _ in turns:
        if turn != way:
            raise InputError(f"the polygon is not convex at corner {at}")
    ring = [corner for _, _, corner in turns][::way]
    if sum(ring[at - 2] > ring[at - 1] < ring[at] for at in range(len(ring))) != 1:
        raise InputError("the polygon is not convex: it winds round more than once")
    if any(cross(ring[at - 1], ring[at]) <= 0 for at in range(len(ring))):
        raise InputError("the origin must lie strictly inside the polygon")
    first = ring.index(min(ring))
    return (*ring[first:], *ring[:first])
