"""Bounds on weighted distances, for point location."""

from collections.abc import Callable
from typing import Any

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals
from ..formulas import enclosures
from ..formulas.evaluation import rough_enclosure
from ..sites.distances import Distances
from .formulas import formula_of
from .sites import WeightedSites

UNBOUNDED = float("inf")


class WeightedDistances(Distances):
    def __init__(self, weighted: WeightedSites, distance: Callable[..., Any]) -> None:
        Distances.__init__(self, weighted.sites)
        self.weighted, formula = weighted, formula_of(distance, 4)
        self.enclosure: enclosures.Enclosure = rough_enclosure(formula)
        self.enclosure.doubts_radicands, self.output = False, formula.outputs[0]
        self.enclosure.load(6, self.weighted.table.interval(4 * weighted.count))

    def between(self, p: Vector, z: Vector) -> Interval:
        """Two places alone bound nothing, so no triangle inequality is used."""
        return 0.0, UNBOUNDED

    def key(self, site: int) -> tuple[float, float]:
        self.enclosure.load(0, self.target[0])
        self.enclosure.load(1, self.target[1])
        self.enclosure.load(2, self.sites.interval(2 * site))
        self.enclosure.load(3, self.sites.interval(2 * site + 1))
        self.enclosure.load(5, self.weighted.table.interval(2 * (self.weighted.count + site) + 1))
        return intervals.ends(self.enclosure.run(self.output))
