"""Metrics, and their names."""

from dataclasses import dataclass

from .disks import DiskPredicates
from .errors import InputError, excerpt
from .euclidean import EuclideanPredicates
from .sites import Sites


class Metric:
    """A distance in the plane. Its `str` is the name that `metric=` and `--metric` take."""

    def disks(self, sites: Sites) -> DiskPredicates:
        """Return the predicates of this metric's empty disks."""
        raise NotImplementedError


@dataclass(frozen=True)
class Euclidean(Metric):
    def __str__(self) -> str:
        return "l2"

    def disks(self, sites: Sites) -> DiskPredicates:
        return EuclideanPredicates(sites)


def to_metric(metric: object) -> Metric:
    """Return the metric that a name or an object stands for."""
    if isinstance(metric, Metric):
        return metric
    if isinstance(metric, str) and metric.strip().lower() in ("l2", "euclidean"):
        return Euclidean()
    raise InputError(f"unknown metric {excerpt(metric)}; the metrics are: l2")
