"""The one place that asks which family a metric belongs to."""

from functools import cache
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..kernel.euclidean.ellipses import Ellipse
from ..kernel.euclidean.metric import Euclidean
from ..kernel.lp.metric import Lp
from ..kernel.metric_names import to_metric
from ..kernel.metrics import SmoothMetric
from ..kernel.moscow.metric import Moscow
from ..kernel.polygons.metric import Polygon, Rectilinear
from ..kernel.polygons.pieces import LinearMetric
from .disks import DiskEngine, DiskWaves
from .engine import Engine
from .methods import Method
from .moscow import MoscowEngine, MoscowWaves
from .polygon_methods import LinearWaves, PolygonSkyum, PolygonWaves, Shute, Wang
from .polygons import LinearEngine, PolygonEngine, RectilinearEngine
from .regular import FarthestEngine, PowerEngine, RegularInsertion
from .smooth import EllipseEngine, EuclideanEngine, LpEngine, SmoothEngine
from .smooth_methods import SmoothSkyum, SmoothWaves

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
METHODS: dict[type, tuple[type[Method], ...]] = {  # the default is the first that gives the result
    Engine: (Method,),
    SmoothEngine: (SmoothSkyum, SmoothWaves),
    LinearEngine: (LinearWaves,),
    PolygonEngine: (PolygonWaves, PolygonSkyum),
    RectilinearEngine: (Shute, PolygonWaves, Wang, PolygonSkyum),
    MoscowEngine: (MoscowWaves,),
    PowerEngine: (RegularInsertion,),
    DiskEngine: (DiskWaves,),
}
WEIGHTED = {each.keyword: each for each in (PowerEngine, DiskEngine, FarthestEngine)}


def engine_for(name_or_metric: object) -> Engine[Any]:
    metric = to_metric(name_or_metric)
    for kind in type(metric).__mro__:
        if kind in ENGINES:
            return ENGINES[kind](metric)
    return Engine(metric)


@cache
def _methods(family: type, result: str | None) -> dict[str, type[Method]]:
    every = next(METHODS[kind] for kind in family.__mro__ if kind in METHODS)
    return {each.name: each for each in every if result is None or result in each.results}


def method_for(engine: Engine[Any], result: str | None, name: object = None) -> Method:
    """Return the sweep that a user's `method` stands for, for a "delaunay", "voronoi" or either."""
    family: type = type(engine)
    known = _methods(family, result)
    if name is None:
        return next(iter(known.values()))(engine, False)
    accepted = known | {"fortune": SmoothWaves} if engine.has_half_planes else known
    if not isinstance(name, str) or name not in accepted:
        raise InputError(
            f"{result or 'trace'} has no method {excerpt(name)} for {engine}; "
            f"it has: {', '.join(known)}"
        )
    return accepted[name](engine, True)
