"""What it takes to add a metric. docs/adding-a-metric.md has a worked example."""

from .kernel.metrics import SmoothMetric
from .kernel.smooth.disks import DiskPredicates

__all__ = ["DiskPredicates", "SmoothMetric"]
