"""The names that `metric=` and `--metric` take."""

from .errors import InputError, excerpt
from .metrics import Euclidean, Metric
from .polygons import Polygon, Rectilinear

NAMES = "l2, l1, linf, polygon:X,Y;X,Y;…"


def to_metric(metric: object) -> Metric:
    """Return the metric that a name or an object stands for."""
    if isinstance(metric, Metric):
        return metric
    name, _, details = (
        metric.strip().lower().partition(":") if isinstance(metric, str) else [""] * 3
    )
    if name == "polygon":
        return Polygon(corner.split(",") for corner in details.split(";") if corner.strip())
    if name == "l2" and not details:
        return Euclidean()
    if name in ("l1", "linf") and not details:
        return Rectilinear(name)
    raise InputError(f"unknown metric {excerpt(metric)}; the metrics are: {NAMES}")
