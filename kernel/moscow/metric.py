"""The Moscow metric, and sites in polar form."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational, common_unit, exact_text, undecided_among
from ..arithmetic.vectors import cross, dot, minus, quarter_turns
from ..errors import InputError, Undecided
from ..metrics import Metric
from ..sites.coordinates import exact_point, to_coordinates
from . import expressions
from .expressions import Expression


class Moscow(Metric):
    """The length of a shortest path along rays from the `center` and circles round it.

    Args:
        polar: points are (radius, degrees) about the centre, and every decision is exact.
            Vertices, boxes and cells are Cartesian either way.

    >>> print(Moscow(polar=True), Moscow(center=(1, 2)))
    moscow:polar moscow:1,2
    """

    def __init__(self, polar: bool = False, *, center: Any = (0, 0)) -> None:
        if not isinstance(polar, bool | np.bool_):
            raise InputError("polar must be True or False; give the centre as center=")
        self.polar = bool(polar)
        try:
            self._center = exact_point(to_coordinates([center]), 0)
        except InputError as error:
            raise InputError(f"the centre: {str(error).partition(': ')[2]}") from None

    @property
    def origin(self) -> Point:
        return self._center

    def __str__(self) -> str:
        parts = ["polar"] * self.polar + list(map(exact_text, self._center)) * any(self._center)
        return f"moscow:{','.join(parts)}".rstrip(":")


class Polar:
    """A point about the centre. `key` orders points by radius, and then by angle from 0 up."""

    def __init__(self, point: Point, metric: Moscow) -> None:
        self.given, self.is_polar = point, metric.polar
        if metric.polar:
            if point[0] < 0:
                raise InputError(f"the radius {exact_text(point[0])[:40]} is negative")
            self.key: tuple[Rational, Rational] = point[0], point[1] % 360 if point[0] else mpq(0)
            return
        x, y = self.offset = minus(point, metric.origin)
        self.key = (x * x + y * y, quarter_turns((x, y))) if x or y else (x, y)

    @cached_property
    def radius(self) -> Expression:
        if self.is_polar or not self.key[0]:
            return expressions.number(self.key[0])
        return Expression("radius", self.key[0])

    @cached_property
    def angle(self) -> Expression:
        if self.is_polar or not self.key[0]:
            return expressions.multiply(self.key[1] / 180, expressions.pi())
        unit = common_unit(self.offset)
        return Expression("angle", *((value / unit).numerator for value in self.offset))

    def turn_from(self, other: "Polar", way: int) -> Hashable:
        """Given both radii, name `way` times the angle from the other, up to whole turns."""
        if self.is_polar:
            return way * (self.key[1] - other.key[1]) % 360  # type: ignore[no-any-return]
        return way * cross(other.offset, self.offset), dot(other.offset, self.offset)


def turns(count: int) -> Expression:
    return expressions.multiply(2 * count, expressions.pi())


def distance(p: Polar, q: Polar) -> Expression:
    """Return |ρ - ρ'| + min(ρ, ρ')·min(δ, 2), with δ the angle between the points."""
    near, far = sorted((p, q), key=lambda each: each.key[0])
    first, last = sorted((p, q), key=lambda each: each.key[1])
    direct = expressions.subtract(last.angle, first.angle)
    ways = [direct, expressions.subtract(turns(1), direct)]
    angle = next((way for way in ways if expressions.sign(expressions.subtract(2, way)) > 0), 2)
    radial = expressions.subtract(far.radius, near.radius)
    return expressions.add(radial, expressions.multiply(near.radius, angle))


def undecided(sites: list[Polar]) -> Undecided:
    return undecided_among(site.given for site in sites)
