"""What a metric gives to the rest of the package."""

from typing import Any

import numpy as np

from .arithmetic.numbers import Point
from .arrays import FloatArray
from .errors import InputError
from .gauges.gauge import Gauge
from .gauges.own_formulas import gauge_of
from .gauges.predicates import GaugePredicates
from .sites.numbered import Sites
from .smooth.disks import DiskPredicates


class Metric:
    """A distance in the plane. Its `str` is the name that `metric=` and `--metric` take."""

    @property
    def symmetric(self) -> bool:
        """Whether d(p, q) is always d(q, p)."""
        return True

    @property
    def origin(self) -> Point:
        """The point that the metric's own coordinates start from."""
        return 0, 0

    def rough_norm(self, x: Any, y: Any) -> Any:
        """Return about d(0, (x, y)), for drawing. x and y are doubles, or arrays of them."""
        return np.hypot(x, y)

    def _rough_ball(self) -> FloatArray:
        """Return the corners of about the unit ball, counter-clockwise."""
        ball = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])
        for _ in range(7):  # halving each side follows a long thin ball too
            ball /= self.rough_norm(*ball.T)[:, None]
            ball = np.stack([ball, ball + np.roll(ball, -1, axis=0)], axis=1).reshape(-1, 2)
        found: FloatArray = ball / self.rough_norm(*ball.T)[:, None]
        return found

    def simplest(self) -> "Metric":
        """Return the same distance in the form that has the best methods."""
        return self

    def __str__(self) -> str:
        return type(self).__name__

    def __repr__(self) -> str:
        return f"<{self}>"


class SmoothMetric(Metric):
    """A distance whose disks are the moved and scaled copies of one smooth, strictly convex one.

    A subclass gives `distance`, or `disks`, or both.
    """

    def distance(self, x: Any, y: Any) -> Any:
        """Return the distance from a site to the point at that offset. x and y are sympy's."""
        raise NotImplementedError

    def disks(self, sites: Sites) -> DiskPredicates:
        """Return the predicates. By default they are worked out from `distance`."""
        return GaugePredicates(sites, self._as_gauge())

    def _as_gauge(self) -> Gauge:
        if type(self).distance is SmoothMetric.distance:
            raise InputError(f"{self} has no method distance(x, y), which this needs")
        return gauge_of(self.distance)

    @property
    def symmetric(self) -> bool:
        try:
            return self._as_gauge().is_symmetric
        except InputError:  # it has only disks
            return True

    def rough_norm(self, x: Any, y: Any) -> Any:
        return self._as_gauge().rough(x, y)


def rough_ball(metric: Metric) -> FloatArray:
    return metric._rough_ball()


def as_gauge(metric: SmoothMetric) -> Gauge:
    return metric._as_gauge()
