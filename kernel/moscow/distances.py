"""Bounds on Moscow distances. A place is a radius, and an angle from 0 to 2π."""

import math

from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.precisions import intervals
from ..arrays import FloatArray, Floats, view
from ..sites.distances import Distances
from ..sites.numbered import Sites
from ..sites.queries import Queries

HALF_TURN = 3.141592653589793  # the double nearest to π
HALVINGS, TERMS = 4, 9
NOT_A_NUMBER = float("nan")


def least(a: Interval, b: Interval) -> Interval:
    if a[0] + a[1] + b[0] + b[1] != a[0] + a[1] + b[0] + b[1]:
        return NOT_A_NUMBER, NOT_A_NUMBER
    return min(a[0], b[0]), max(a[1], b[1])


def length(x: Interval, y: Interval) -> Interval:
    return intervals.root(intervals.add(intervals.power(x, 2), intervals.power(y, 2)), 2)


def angle_of(x: Interval, y: Interval) -> Interval:
    """Enclose the angle of (x, y), for x ≥ 0, without trusting the C library's arctangent.

    Adding its length to x halves the angle. The series of what is left alternates and shrinks, so
    its next term bounds the rest.
    """
    if not (x[0] >= 0.0 and intervals.sign(length(x, y)) == 1):
        return NOT_A_NUMBER, NOT_A_NUMBER
    for _ in range(HALVINGS):
        x = intervals.add(x, length(x, y))
    term = intervals.divide(y, x)
    square, total = intervals.multiply(term, (-term[0], term[1])), (0.0, 0.0)
    for at in range(TERMS):
        total = intervals.add(total, intervals.divide(term, (2.0 * at + 1.0, 0.0)))
        term = intervals.multiply(term, square)
    total = intervals.add(total, (0.0, intervals.size(term)))
    return intervals.multiply(total, (2.0**HALVINGS, 0.0))


class MoscowDistances(Distances):
    def __init__(self, sites: Sites, rough: FloatArray, degree: float) -> None:
        """`degree` is what one degree of a polar query has been scaled to; 0 if it is Cartesian."""
        Distances.__init__(self, sites)
        self.rough: Floats = view(rough)
        self.degree = degree

    def place(self, site: int) -> Vector:
        return intervals.around(self.rough[2 * site]), intervals.around(self.rough[2 * site + 1])

    def aim(self, queries: Queries) -> None:
        x, y, half = queries.interval(0), queries.interval(1), intervals.around(HALF_TURN)
        if self.degree:
            halves = intervals.divide(y, intervals.around(180.0 * self.degree))
            whole = 2.0 * math.floor(0.5 * halves[0]) if abs(halves[0]) < 2.0**50 else NOT_A_NUMBER
            self.target = x, intervals.multiply(intervals.subtract(halves, (whole, 0.0)), half)
            return
        angle = angle_of((abs(x[0]), x[1]), y)
        if x[0] < 0.0:
            angle = intervals.subtract(half, angle)
        elif angle[0] < 0.0:
            angle = intervals.add(angle, intervals.add(half, half))
        self.target = length(x, y), angle

    def between(self, p: Vector, z: Vector) -> Interval:
        """An angle that strays past 0 or 2π by its radius changes nothing, by the last `abs`."""
        apart, radial = intervals.subtract(z[1], p[1]), intervals.subtract(z[0], p[0])
        apart = abs(apart[0]), apart[1]
        around = intervals.subtract(intervals.around(2.0 * HALF_TURN), apart)
        angle = least(least(apart, (abs(around[0]), around[1])), (2.0, 0.0))
        return intervals.add(
            (abs(radial[0]), radial[1]), intervals.multiply(least(p[0], z[0]), angle)
        )
