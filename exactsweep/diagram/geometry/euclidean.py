"""Vertices and edges under the Euclidean distance."""

from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.distances import Distances
from ...kernel.euclidean import exact
from ...kernel.euclidean.circumcenters import nearest_circumcenters
from ...kernel.euclidean.distances import EuclideanDistances
from ...kernel.numbers import Point, Rational, approximate_root, nearest_double, sign
from ...kernel.vectors import lift, minus
from ..window import Window
from .base import Geometry, Path, Triple


class EuclideanGeometry(Geometry):
    def corner(self, triple: Triple) -> Point:
        p, q, r = triple
        x, y = self.sites.point(p)
        center = exact.circumcenter(self.sites.exact_offset(q, p), self.sites.exact_offset(r, p))
        return self.unscaled((x + center[0], y + center[1]))

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return nearest_circumcenters(self.sites, triples)

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        p, q = self.site(left), self.site(right)
        across, up = minus(q, p)
        points = [self.corner(each) for each in (start, end) if each is not None]
        return Path(
            points or [(p[0] + across / 2, p[1] + up / 2)],
            (up, -across) if start is None else None,
            (-up, across) if end is None else None,
        )

    def distances(self) -> Distances:
        return EuclideanDistances(self.sites)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        return sign(lift(minus(z, self.site(p))) - lift(minus(z, self.site(q))))

    def length(self, p: int, q: int) -> float:
        return nearest_double(approximate_root(self.length_key(p, q)) / self.scale)

    def length_key(self, p: int, q: int) -> Rational:
        return lift(self.sites.exact_offset(p, q))
