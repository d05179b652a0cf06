"""Bounds on a formula's distances."""

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals
from ..sites.distances import Distances
from ..sites.numbered import Sites
from . import filters


class GaugeDistances(Distances):
    def __init__(self, sites: Sites, tape: filters.Tape) -> None:
        Distances.__init__(self, sites)
        self.tape = tape

    def between(self, p: Vector, z: Vector) -> Interval:
        """It is worked out at about size 1, where no power overflows."""
        x, y = intervals.subtract(z[0], p[0]), intervals.subtract(z[1], p[1])
        size = intervals.size(x) + intervals.size(y), 0.0
        unit = intervals.divide(x, size), intervals.divide(y, size)
        return intervals.multiply(self.tape.distance(unit), size)
