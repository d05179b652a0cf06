"""Vertices and distances under a formula: a polynomial norm, or a user's own metric."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import gmpy2
from gmpy2 import mpfr

from ...kernel.arithmetic.definitions import Definition
from ...kernel.arithmetic.numbers import Point, Rational
from ...kernel.arithmetic.precisions import working_precision
from ...kernel.arithmetic.vectors import minus
from ...kernel.gauges.distances import GaugeDistances
from ...kernel.gauges.gauge import Gauge
from ...kernel.gauges.predicates import GaugePredicates
from ...kernel.sites.distances import Distances
from ...kernel.sites.numbered import Sites
from ...kernel.smooth.refined_disks import CenterCoordinate, compare_from_center
from ...kernel.stages import UNCERTAIN
from .base import Triple
from .curves import CertifiedGeometry


class GaugeGeometry(CertifiedGeometry):
    curve = "GaugeBisector"

    def __init__(self, sites: Sites, gauge: Gauge) -> None:
        super().__init__(sites)
        self.gauge = gauge
        self.predicates = GaugePredicates(sites, gauge)
        self.center = lru_cache(maxsize=4096)(self._center)

    def _center(self, *triple: int) -> Sequence[Rational | Definition]:
        corners = tuple(map(self.site, triple))
        disk = self.predicates.new_disk(corners, self.predicates.disk(*triple).guess)
        return disk.simple_center or [
            CenterCoordinate(disk, axis, (self.gauge.level, corners, axis), disk.whole_measure())
            for axis in (0, 1)
        ]

    def coordinates(self, triple: Triple) -> Sequence[Rational | Definition]:
        return self.center(*sorted(triple))

    def shape(self, number: Any) -> Any:
        if number is mpfr:
            return self.gauge.tape(gmpy2.get_context().precision)
        return self.gauge.rough_tape()

    def distances(self) -> Distances:
        return GaugeDistances(self.sites, self.gauge.rough_tape())

    def compare_distances(self, z: Point, p: int, q: int) -> int:
        a, b = self.site(p), self.site(q)
        order = compare_from_center(
            z, a, b, lambda disk: getattr(disk, "gauge", None) is self.gauge
        )
        return self.gauge.compare(minus(z, a), minus(z, b)) if order == UNCERTAIN else order

    def length(self, p: int, q: int) -> float:
        with working_precision(64):
            offset = [(mpfr(each), 0.0) for each in minus(self.site(q), self.site(p))]
            return float(self.gauge.tape(64).distance(offset)[0])

    def compare_lengths(self, edge: Sequence[int], other: Sequence[int]) -> int:
        return self.gauge.compare(self.sites.exact_offset(*edge), self.sites.exact_offset(*other))
