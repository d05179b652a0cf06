"""The Euclidean distance."""

from dataclasses import dataclass

from ..disks import DiskPredicates
from ..metrics import SmoothMetric
from ..sites import Sites
from .predicates import EuclideanPredicates


@dataclass(frozen=True)
class Euclidean(SmoothMetric):
    def __str__(self) -> str:
        return "l2"

    def disks(self, sites: Sites) -> DiskPredicates:
        return EuclideanPredicates(sites)
