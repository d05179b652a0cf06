"""The Euclidean distance."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..metrics import SmoothMetric
from ..sites.numbered import Sites
from ..smooth.disks import DiskPredicates
from .predicates import EuclideanPredicates


@dataclass(frozen=True)
class Euclidean(SmoothMetric):
    def __str__(self) -> str:
        return "l2"

    def rough_norm(self, x: Any, y: Any) -> Any:
        return np.hypot(x, y)

    def disks(self, sites: Sites) -> DiskPredicates:
        return EuclideanPredicates(sites)
