"""Vertices and distances under an ellipse."""

from collections.abc import Sequence
from typing import Any

from gmpy2 import is_square, isqrt, mpq, sqrt

from ...kernel.distances import Distances
from ...kernel.euclidean import exact
from ...kernel.euclidean.distances import EllipseDistances
from ...kernel.euclidean.ellipses import Ellipse, form_and_center
from ...kernel.numbers import Point, Rational, approximate_root, nearest_double, sign
from ...kernel.reals import Definition, Surd
from ...kernel.sites import Sites
from ...kernel.vectors import minus
from .base import Triple
from .curves import CurvedGeometry


class EllipseGeometry(CurvedGeometry):
    def __init__(self, sites: Sites, ellipse: Ellipse) -> None:
        super().__init__(sites)
        self.form, self.center = form_and_center(ellipse)
        squared_aspect = (self.form.xx + self.form.yy) ** 2 / self.form.determinant
        self.slimness = int(squared_aspect / (1 - self.form(self.center)) ** 2).bit_length() // 2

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

    def growth(self, x: Any, y: Any) -> Any:
        rational, radicand = self.form.distance(self.center, (x, y))
        return rational + sqrt(radicand)

    def distances(self) -> Distances:
        return EllipseDistances(self.sites, self.form, self.center)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        first, second = (self.form.distance(self.center, minus(z, self.site(s))) for s in (p, q))
        return exact.compare_tops(first, second)

    def length(self, p: int, q: int) -> float:
        return nearest_double(
            approximate_root(self.form(self.sites.exact_offset(p, q))) / self.scale
        )

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        return sign(
            self.form(self.sites.exact_offset(*edge)) - self.form(self.sites.exact_offset(*other))
        )
