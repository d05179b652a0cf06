"""Picks the geometry for a metric."""

from ..degeneracy.duplicates import Numbering, X, Y, sorted_sites
from ..kernel.metrics import LinearMetric, Metric
from ..kernel.points import Points
from .geometry import EuclideanGeometry, Geometry
from .linear_geometry import LinearGeometry


def geometry_of(points: Points, metric: Metric) -> tuple[Geometry, Numbering]:
    """Number the sites as the metric's sweeps do, and return their geometry."""
    if isinstance(metric, LinearMetric):
        sites, numbering = sorted_sites(points, X)
        return LinearGeometry(sites, metric.pieces()), numbering
    sites, numbering = sorted_sites(points, Y)
    return EuclideanGeometry(sites), numbering
