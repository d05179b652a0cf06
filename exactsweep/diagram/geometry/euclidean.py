"""Vertices and edges under the Euclidean distance."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import Point, Rational, approximate_root, nearest_double, sign
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.euclidean import formulas
from ...kernel.euclidean.crossings import nearest_crossings
from ...kernel.euclidean.distances import EuclideanDistances
from ...kernel.sites.distances import Distances
from ..edge_list import EdgeList
from ..proximity.spanning import ByLength
from ..segments import Line, Segments, crossing
from ..window import Window
from .base import Geometry, Path, Triple

CIRCUMCENTER = formulas.on_sites(formulas.center_of, 3)


class EuclideanGeometry(Geometry):
    way = 1  # -1 if a cell is on the far side of each bisector

    def corner(self, triple: Triple) -> Point:
        p, q, r = triple
        x, y = self.sites.point(p)
        center = formulas.circumcenter(self.sites.exact_offset(q, p), self.sites.exact_offset(r, p))
        return self.unscaled((x + center[0], y + center[1]))

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return self.sites.nearest_points(CIRCUMCENTER, triples)

    def path(
        self, left: int, right: int, start: Triple | None, end: Triple | None, window: Window | None
    ) -> Path:
        middle, (x, y) = self._bisector(left, right)
        points = [self.corner(each) for each in (start, end) if each is not None]
        return Path(
            points or [middle],
            (-x, -y) if start is None else None,
            (x, y) if end is None else None,
        )

    def segments(self, edges: EdgeList, perturbed: EdgeList, window: Window) -> Segments:
        vertices = self.nearest_vertices(edges.triples)
        tails = (
            vertices.take(edges.origin, axis=0) if len(vertices) else np.empty((len(edges.site), 2))
        )
        far = np.flatnonzero(edges.origin == NONE)
        keys = self.sites.frame.keys
        ways = (keys[edges.site[far ^ 1]] - keys[edges.site[far]])[:, ::-1] * (self.way, -self.way)
        near = tails[far ^ 1]
        for at in np.flatnonzero((edges.origin[far ^ 1] == NONE) & ~ways.all(axis=1)).tolist():
            middle = self._bisector(*edges.site[[far[at], far[at] ^ 1]].tolist())[0]
            near[at] = list(map(nearest_double, middle))
        tails[far] = np.where(ways == 0, near, np.copysign(np.inf, ways))

        def crossings(chosen: NDArray[Any], axis: int, bound: Rational) -> FloatArray:
            pairs = edges.pairs()[chosen]
            found = self._filtered_crossings(pairs, axis, bound)
            for at in np.flatnonzero(np.isnan(found)).tolist():
                found[at] = crossing(self._bisector(*pairs[at].tolist()), axis, bound)
            return found

        return Segments(tails, edges.site, edges.next, crossings)

    def _filtered_crossings(self, pairs: IndexArray, axis: int, bound: Rational) -> FloatArray:
        return nearest_crossings(self.sites, pairs, axis, bound * self.scale)

    def _bisector(self, left: int, right: int) -> Line:
        p = self.site(left)
        across, up = minus(self.site(right), p)
        return (p[0] + across / 2, p[1] + up / 2), (-up * self.way, across * self.way)

    def distances(self) -> Distances:
        return EuclideanDistances(self.sites)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        return sign(lift(minus(z, self.site(p))) - lift(minus(z, self.site(q))))

    def length(self, p: int, q: int) -> float:
        return nearest_double(approximate_root(self.length_key(p, q)) / self.scale)

    def order_by_length(self, edges: IndexArray) -> NDArray[Any]:
        return ByLength(self.sites, edges).run()

    def length_key(self, p: int, q: int) -> Rational:
        return lift(self.sites.exact_offset(p, q))
