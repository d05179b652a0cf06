"""Bounds on distances under circles and ellipses."""

from ..arithmetic import balls
from ..arithmetic.intervals import Interval, Vector
from ..arithmetic.numbers import Point, nearest_double
from ..arithmetic.precisions import intervals
from ..sites import query_filters
from ..sites.distances import Distances
from ..sites.numbered import Sites
from ..sites.queries import Queries
from . import double_double
from .quadratic_form import QuadraticForm


class EuclideanDistances(Distances):
    def between(self, p: Vector, z: Vector) -> Interval:
        x, y = intervals.subtract(z[0], p[0]), intervals.subtract(z[1], p[1])
        return intervals.root(intervals.add(intervals.power(x, 2), intervals.power(y, 2)), 2)

    def key(self, site: int) -> tuple[float, float]:
        u, v = self.sites.high[2 * site], self.sites.high[2 * site + 1]
        return query_filters.squared_distance(u, v, self.target[0][0], self.target[1][0])

    def compare_closely(self, queries: Queries, p: int, q: int) -> int:
        first = double_double.lift(queries.offset(self.sites, p))
        return balls.sign(balls.subtract(first, double_double.lift(queries.offset(self.sites, q))))


class EllipseDistances(Distances):
    def __init__(self, sites: Sites, form: QuadraticForm, center: Point) -> None:
        Distances.__init__(self, sites)
        square, lean = form.distance_terms(center)
        self.xx = intervals.around(nearest_double(square.xx))
        self.xy = intervals.around(nearest_double(2 * square.xy))
        self.yy = intervals.around(nearest_double(square.yy))
        self.lean_x = intervals.around(nearest_double(lean[0]))
        self.lean_y = intervals.around(nearest_double(lean[1]))

    def between(self, p: Vector, z: Vector) -> Interval:
        x, y = intervals.subtract(z[0], p[0]), intervals.subtract(z[1], p[1])
        row = intervals.add(intervals.multiply(self.xx, x), intervals.multiply(self.xy, y))
        square = intervals.add(
            intervals.multiply(row, x), intervals.multiply(intervals.multiply(self.yy, y), y)
        )
        lean = intervals.add(intervals.multiply(self.lean_x, x), intervals.multiply(self.lean_y, y))
        return intervals.subtract(intervals.root(square, 2), lean)
