"""Vertices and edges of power diagrams, and of the farthest site's."""

import numpy as np

from ...kernel.arithmetic.numbers import Point, Rational, sign
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.arrays import FloatArray, IndexArray
from ...kernel.sites.distances import Distances
from ...kernel.weights import formulas
from ...kernel.weights.distances import WeightedDistances
from ...kernel.weights.sites import WeightedSites
from ..segments import Line
from .base import Triple
from .euclidean import EuclideanGeometry


class WeightedGeometry(EuclideanGeometry):
    holds_its_sites = False

    def __init__(self, weighted: WeightedSites, shown: int) -> None:
        super().__init__(weighted.sites)
        self.weighted, self.shown = weighted, shown


class PowerGeometry(WeightedGeometry):
    def corner(self, triple: Triple) -> Point:
        x, y = self.weighted.exactly(formulas.program_of(formulas.power_center, 7), triple)
        return x, y

    def filtered_vertices(self, triples: IndexArray) -> FloatArray:
        return self.weighted.nearest(formulas.program_of(formulas.power_center, 7), triples)

    def _excess(self, p: int, q: int) -> Rational:
        """Return how much heavier p is than q."""
        return (self.weighted.second_part(p) - self.weighted.second_part(q)) * self.weighted.unit()

    def _filtered_crossings(self, pairs: IndexArray, axis: int, bound: Rational) -> FloatArray:
        return np.full(len(pairs), np.nan)

    def _bisector(self, left: int, right: int) -> Line:
        (x, y), way = super()._bisector(left, right)
        share = self._excess(left, right) / (2 * lift(way))
        return (x + share * way[1], y - share * way[0]), way

    def distances(self) -> Distances:
        return WeightedDistances(self.weighted, formulas.power_distance)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        gap = lift(minus(z, self.site(p))) - lift(minus(z, self.site(q)))
        return sign(gap - self._excess(p, q))


class FarthestGeometry(WeightedGeometry):
    way = -1

    def distances(self) -> Distances:
        return WeightedDistances(self.weighted, formulas.negated_distance)

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        return -super().compare_distances(z, p, q)
