"""The Moscow metric."""

import math
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..diagram.geometry.moscow import MoscowGeometry
from ..kernel.errors import InputError
from ..kernel.moscow.metric import Moscow, Polar
from ..kernel.numbers import Point
from ..kernel.points import Points, exact_point, exact_points
from ..kernel.precise import working_precision
from ..kernel.reals import height_bits
from ..kernel.vectors import minus
from .engine import Engine


class MoscowEngine(Engine[Moscow]):
    def geometry(self, points: Points) -> tuple[MoscowGeometry, Numbering]:
        """Sites go by radius and then angle. The `Sites` hold the ranks of those two."""
        polar = []
        for index in range(len(points)):
            try:
                polar.append(Polar(exact_point(points, index), self.metric))
            except InputError as error:
                raise InputError(f"point {index}: {error}") from None
        ranks = np.zeros((len(polar), 2))
        for axis in (0, 1):
            rank = {
                value: at for at, value in enumerate(sorted({each.key[axis] for each in polar}))
            }
            ranks[:, axis] = [rank[each.key[axis]] for each in polar]
        sites, numbering = sorted_sites(Points(ranks), X)
        distinct = [polar[at] for at in numbering.first.tolist()]
        return MoscowGeometry(sites, distinct, self.metric), numbering

    def cartesian(self, points: Points) -> list[Point]:
        given, (x, y) = super().cartesian(points), self.metric.origin
        if not self.metric.polar:
            return given
        turned = ((r, math.radians(angle % 360)) for r, angle in given)
        return [(x + r * mpq(math.cos(a)), y + r * mpq(math.sin(a))) for r, a in turned]

    def extremes(self, points: Points) -> list[Point]:
        return self.cartesian(points) if self.metric.polar else super().extremes(points)

    def as_given(self, places: Any) -> Points:
        points = Points(places)
        return Points(map(self._polar, exact_points(points))) if self.metric.polar else points

    def _polar(self, place: Point) -> Point:
        x, y = minus(place, self.metric.origin)
        with working_precision(128 + max(height_bits(x), height_bits(y))):
            return mpq(gmpy2.hypot(x, y)), mpq(gmpy2.degrees(gmpy2.atan2(y, x)))
