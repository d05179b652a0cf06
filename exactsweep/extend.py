"""What it takes to add a metric. docs/adding-a-metric.md has a worked example."""

from .kernel.disks import DiskPredicates
from .kernel.metrics import SmoothMetric

__all__ = ["DiskPredicates", "SmoothMetric"]
