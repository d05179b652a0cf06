"""Bounds on Lp distances."""

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.numbers import Rational
from ..arithmetic.precisions import intervals
from ..sites.distances import Distances
from ..sites.numbered import Sites
from . import filters


class LpDistances(Distances):
    def __init__(self, sites: Sites, p: Rational) -> None:
        Distances.__init__(self, sites)
        self.m, self.k = int(p.numerator), int(p.denominator)
        self.filters = filters.LpFilters(intervals, self.m, self.k)

    def _power_sum(self, p: Vector, z: Vector) -> Interval:
        """The frame's sites reach 2^60, and a 16th power of that must not overflow."""
        x = intervals.multiply(intervals.subtract(z[0], p[0]), (2.0**-48, 0.0))
        y = intervals.multiply(intervals.subtract(z[1], p[1]), (2.0**-48, 0.0))
        return intervals.add(self.filters.raised(x, self.m), self.filters.raised(y, self.m))

    def between(self, p: Vector, z: Vector) -> Interval:
        return intervals.power(intervals.root(self._power_sum(p, z), self.m), self.k)

    def key(self, site: int) -> tuple[float, float]:
        return intervals.ends(self._power_sum(self.place(site), self.target))
