"""The one place that asks which family a metric belongs to."""

from typing import Any

from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.lp.metric import Lp
from ..kernel.metric_names import to_metric
from ..kernel.metrics import SmoothMetric
from ..kernel.moscow.metric import Moscow
from ..kernel.polygons.metric import Polygon, Rectilinear
from ..kernel.polygons.pieces import LinearMetric
from .engine import Engine
from .moscow import MoscowEngine
from .polygons import LinearEngine, PolygonEngine, RectilinearEngine
from .smooth import EllipseEngine, EuclideanEngine, LpEngine, SmoothEngine

ENGINES: dict[type, type[Engine[Any]]] = {
    SmoothMetric: SmoothEngine,
    Euclidean: EuclideanEngine,
    Lp: LpEngine,
    Ellipse: EllipseEngine,
    LinearMetric: LinearEngine,
    Polygon: PolygonEngine,
    Rectilinear: RectilinearEngine,
    Moscow: MoscowEngine,
}


def engine_for(name_or_metric: object) -> Engine[Any]:
    metric = to_metric(name_or_metric)
    for kind in type(metric).__mro__:
        if kind in ENGINES:
            return ENGINES[kind](metric)
    return Engine(metric)
