"""Picks the geometry for a metric."""

from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, Y, sorted_sites
from ..kernel.ellipses import Ellipse
from ..kernel.errors import InputError
from ..kernel.lp import Lp
from ..kernel.metrics import Euclidean, LinearMetric, Metric
from ..kernel.points import Points
from .geometry import EuclideanGeometry, Geometry
from .linear_geometry import LinearGeometry
from .smooth_geometries import EllipseGeometry, LpGeometry


def geometry_of(points: Points, metric: Metric) -> tuple[Geometry, Numbering]:
    """Number the sites as the metric's sweeps do, and return their geometry."""
    if isinstance(metric, LinearMetric):
        sites, numbering = sorted_sites(points, X)
        return LinearGeometry(sites, metric.pieces()), numbering
    sites, numbering = sorted_sites(points, Y)
    if isinstance(metric, Lp):
        return LpGeometry(sites, mpq(metric.p)), numbering
    if isinstance(metric, Ellipse):
        return EllipseGeometry(sites, metric), numbering
    if isinstance(metric, Euclidean):
        return EuclideanGeometry(sites), numbering
    raise InputError(f"{metric} gives only disks, so it has a triangulation but no distances")
