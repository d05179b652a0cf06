"""The Moscow metric, and sites in polar form."""

from typing import Any

import numpy as np
from gmpy2 import get_exp, mpq

from ..arrays import FloatArray
from ..errors import InputError, Undecided
from ..metrics import Metric
from ..numbers import Point, Rational, common_unit, exact_text, nearest_double, undecided_among
from ..points import Points, exact_point
from ..precise import working_precision
from ..vectors import minus, quarter_turns
from . import expressions
from .expressions import FIRST_BITS, Expression


class Moscow(Metric):
    """The length of a shortest path along rays from the centre and circles round it.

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
            self._center = exact_point(Points([center]), 0)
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

    __slots__ = ("angle", "given", "key", "radius")

    def __init__(self, point: Point, metric: Moscow) -> None:
        self.given = point
        if metric.polar:
            if point[0] < 0:
                raise InputError(f"the radius {exact_text(point[0])[:40]} is negative")
            self.key: tuple[Rational, Rational] = point[0], point[1] % 360 if point[0] else mpq(0)
            self.radius = expressions.number(point[0])
            self.angle = expressions.multiply(self.key[1] / 180, expressions.pi())
            return
        x, y = minus(point, metric.origin)
        if not (x or y):
            self.key, self.radius, self.angle = (x, y), expressions.number(0), expressions.number(0)
            return
        self.key, unit = (x * x + y * y, quarter_turns((x, y))), common_unit([x, y])
        self.radius = Expression("radius", self.key[0])
        self.angle = Expression("angle", (x / unit).numerator, (y / unit).numerator)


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


def rough_radii_and_angles(sites: list[Polar]) -> tuple[Rational, FloatArray]:
    """Return a scale that keeps the sorted radii in range, and the scaled sites within 3ε."""
    with working_precision(FIRST_BITS):
        exact = [
            [value.interval(FIRST_BITS)[0] for value in (site.radius, site.angle)] for site in sites
        ]
    scale = mpq(2) ** -(get_exp(exact[-1][0]) if sites else 0)
    rough = [
        (nearest_double(mpq(radius) * scale), nearest_double(mpq(angle))) for radius, angle in exact
    ]
    return scale, np.array(rough).reshape(-1, 2)


def undecided(sites: list[Polar]) -> Undecided:
    return undecided_among(site.given for site in sites)
