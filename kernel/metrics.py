"""What a metric gives to the rest of the package."""

import math

from .disks import DiskPredicates
from .numbers import Point
from .sites import Sites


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

    def rough_norm(self, x: float, y: float) -> float:
        """Return about d(0, (x, y)), for drawing a disk."""
        return math.hypot(x, y)

    def simplest(self) -> "Metric":
        """Return the same distance in the form that has the best methods."""
        return self

    def __str__(self) -> str:
        return type(self).__name__

    def __repr__(self) -> str:
        return f"<{self}>"


class SmoothMetric(Metric):
    """A distance whose disks are the moved and scaled copies of one smooth, strictly convex one."""

    def disks(self, sites: Sites) -> DiskPredicates:
        raise NotImplementedError
