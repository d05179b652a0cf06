"""Picks the geometry for a metric."""

from gmpy2 import mpq

from ..degeneracy.duplicates import Numbering, X, Y, sorted_sites
from ..kernel.chains import minus
from ..kernel.ellipses import Ellipse
from ..kernel.errors import InputError
from ..kernel.lp import Lp
from ..kernel.metrics import Euclidean, LinearMetric, Metric
from ..kernel.moscow import Moscow
from ..kernel.points import Points, exact_point, from_rationals
from .geometry import EuclideanGeometry, Geometry
from .linear_geometry import LinearGeometry
from .moscow_geometry import moscow_geometry
from .smooth_geometries import EllipseGeometry, LpGeometry


def geometry_of(points: Points, metric: Metric) -> tuple[Geometry, Numbering]:
    """Number the sites as the metric's sweeps do, and return their geometry."""
    if isinstance(metric, LinearMetric):
        if any(metric.origin):
            moved = (minus(exact_point(points, at), metric.origin) for at in range(len(points)))
            points = from_rationals([value for point in moved for value in point])
        sites, numbering = sorted_sites(points, X)
        return LinearGeometry(sites, metric.pieces(), metric.origin), numbering
    if isinstance(metric, Moscow):
        return moscow_geometry(points, metric)
    sites, numbering = sorted_sites(points, Y)
    if isinstance(metric, Lp):
        return LpGeometry(sites, mpq(metric.p)), numbering
    if isinstance(metric, Ellipse):
        return EllipseGeometry(sites, metric), numbering
    if isinstance(metric, Euclidean):
        return EuclideanGeometry(sites), numbering
    raise InputError(f"{metric} gives only disks, so it has a triangulation but no distances")
