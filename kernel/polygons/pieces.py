"""Distances that are linear piece by piece.

The wave of site p reaches z at the time T(p, z) = birth(z) + pace·d(p, z), which is
constant along the birth ray. Sites fall into classes, such as the two sides of a border, and all
sites of a class have the same pieces.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational
from ..arithmetic.vectors import cross
from ..metrics import Metric


class Linear(NamedTuple):
    """The function z_x·x(z) + z_y·y(z) + p_x·x(p) + p_y·y(p)."""

    z_x: Rational
    z_y: Rational
    p_x: Rational
    p_y: Rational

    def at(self, p: Point, z: Point) -> Rational:
        return self.z_x * z[0] + self.z_y * z[1] + self.p_x * p[0] + self.p_y * p[1]

    def minus(self, other: "Linear") -> "Linear":
        return Linear(*(mine - theirs for mine, theirs in zip(self, other, strict=True)))


class Piece(NamedTuple):
    time: Linear
    walls: tuple[Linear, ...]  # the piece holds where none of these is negative
    side: int = 0  # the class of the points z in it


@dataclass(frozen=True)
class Pieces:
    of_class: tuple[tuple[Piece, ...], ...]
    birth_rates: tuple[Rational, ...]  # a site is born at its x times its class's rate
    ray: Point  # the direction of every birth ray
    pace: Rational  # the time that a unit of distance takes
    border_axis: int | None = None  # class 1 is where this coordinate is negative

    def class_of(self, p: Point) -> int:
        return int(self.border_axis is not None and p[self.border_axis] < 0)

    def time(self, p: Point, z: Point) -> Rational:
        """Return T(p, z). On each side it is convex, so the greatest of its pieces."""
        side = self.class_of(z)
        pieces = self.of_class[self.class_of(p)]
        return max(piece.time.at(p, z) for piece in pieces if piece.side == side)

    def distance(self, p: Point, z: Point) -> Rational:
        return mpq(self.time(p, z) - self.birth_rates[self.class_of(z)] * z[0], self.pace)


class LinearMetric(Metric):
    """A distance that is linear piece by piece."""

    def pieces(self) -> Pieces:
        raise NotImplementedError


def facets(corners: Sequence[Point]) -> list[Point]:
    """Return, for each side of a counter-clockwise polygon, the a with a·v = 1 along it."""
    return [
        (mpq(end[1] - start[1], cross(start, end)), mpq(start[0] - end[0], cross(start, end)))
        for start, end in zip(corners, [*corners[1:], corners[0]], strict=True)
    ]


def upper_envelope(
    times: Sequence[Linear], closed: bool
) -> list[tuple[Linear, tuple[Linear, ...]]]:
    """Give each function the walls between it and its neighbours in a chain, or in a ring."""
    count = len(times)
    return [
        (
            time,
            tuple(
                time.minus(times[other % count])
                for other in (at - 1, at + 1)
                if closed or 0 <= other < count
            ),
        )
        for at, time in enumerate(times)
    ]


def polygon_pieces(corners: Sequence[Point]) -> Pieces:
    """Return the pieces of the distance whose unit ball is a counter-clockwise convex polygon."""
    reach = -min(x for x, _ in corners)
    leftmost = [y for x, y in corners if x == -reach]
    times = [Linear(1 + reach * x, reach * y, -reach * x, -reach * y) for x, y in facets(corners)]
    pieces = tuple(Piece(*each) for each in upper_envelope(times, closed=True))
    return Pieces((pieces,), (mpq(1),), (-reach, mpq(sum(leftmost), len(leftmost))), reach)
