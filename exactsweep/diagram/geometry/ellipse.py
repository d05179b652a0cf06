"""Vertices and distances under an ellipse."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from gmpy2 import is_square, isqrt, mpq

from ...kernel.arithmetic.definitions import Definition, Surd
from ...kernel.arithmetic.numbers import Point, Rational, approximate_root, nearest_double, sign
from ...kernel.arithmetic.reals import root
from ...kernel.arithmetic.vectors import minus
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.euclidean import formulas
from ...kernel.euclidean.distances import EllipseDistances
from ...kernel.euclidean.ellipses import Ellipse, form_and_center
from ...kernel.formulas.programs import Program
from ...kernel.sites.distances import Distances
from ...kernel.sites.numbered import Sites
from .base import Triple
from .curves import CurvedGeometry
from .irrational import EPSILON


@lru_cache(maxsize=16)
def _center_program(ellipse: Ellipse) -> Program:
    form, center = form_and_center(ellipse)

    def center_of(p: Any, q: Any, r: Any) -> tuple[Any, ...]:
        middle = form.middle(minus(q, p), minus(r, p))
        radius = root(form(middle), 2) if any(center) else 0
        return tuple(p[axis] + middle[axis] + center[axis] * radius for axis in (0, 1))

    return formulas.on_sites(center_of, 3)


class EllipseGeometry(CurvedGeometry):
    curve = "EllipseBisector"

    def __init__(self, sites: Sites, ellipse: Ellipse) -> None:
        super().__init__(sites)
        self.ellipse, (self.form, self.center) = ellipse, form_and_center(ellipse)

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        """The three sites lie on the reflected ellipse, whose middle is off by radius × centre."""
        p, q, r = map(self.site, triple)
        middle = self.form.middle(minus(q, p), minus(r, p))
        square = self.form(middle)
        whole = square.numerator * square.denominator
        return [
            start + offset + shift * mpq(isqrt(whole), square.denominator)
            if not shift or is_square(whole)
            else Surd(start + offset, shift, square)
            for start, offset, shift in zip(p, middle, self.center, strict=True)
        ]

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return self.sites.nearest_points(_center_program(self.ellipse), triples)

    def shape(self, number: Any) -> Any:
        """The terms are scaled to about 1, which moves no bisector."""
        square, lean = self.form.distance_terms(self.center)
        size = approximate_root(square.xx + square.yy)
        terms = square.xx, square.xy, square.yy
        return [number(each / size**2) for each in terms] + [number(each / size) for each in lean]

    def rough_vertex(self, triple: Triple) -> tuple[float, float, float]:
        p, q, r = triple
        middle = self.form.middle(self.sites.exact_offset(q, p), self.sites.exact_offset(r, p))
        terms = [self.places[p], [nearest_double(each) * self.unit for each in middle]]
        if any(self.center):
            radius = approximate_root(self.form(middle))
            terms.append([nearest_double(each * radius) * self.unit for each in self.center])
        across, up = zip(*terms, strict=True)
        return sum(across), sum(up), 8 * EPSILON * sum(map(abs, across + up))

    def distances(self) -> Distances:
        return EllipseDistances(self.sites, self.form, self.center)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        first, second = (self.form.distance(self.center, minus(z, self.site(s))) for s in (p, q))
        return formulas.compare_tops(first, second)

    def length(self, p: int, q: int) -> float:
        return nearest_double(
            approximate_root(self.form(self.sites.exact_offset(p, q))) / self.scale
        )

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        return sign(
            self.form(self.sites.exact_offset(*edge)) - self.form(self.sites.exact_offset(*other))
        )
