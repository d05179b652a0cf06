"""Chooses the task that a name or a predicate stands for."""

import os
import pkgutil
import sys
from typing import Any

from ..kernel import predicates
from ..kernel.errors import InputError, excerpt
from ..kernel.formulas.predicate import Predicate
from ..metrics.engine import Engine
from .inputs.domains import Limits
from .polygon_task import PolygonTask
from .power_task import PowerTask
from .segment_task import SegmentSitesTask
from .sign_tasks import FormulaTask, IncircleTask, OrientationTask
from .tasks import CellsTask, ConstrainedTask, Task

TASKS: dict[str, Any] = {
    task.name: task
    for task in (
        Task,
        CellsTask,
        ConstrainedTask,
        SegmentSitesTask,
        PolygonTask,
        PowerTask,
        OrientationTask,
        IncircleTask,
    )
} | {name: getattr(predicates, name) for name in ("orientation3d", "insphere", "power_test")}


def _imported(name: str) -> Any:
    """Look in the current folder too, as for a candidate."""
    sys.path.append(folder := os.getcwd())
    try:
        found = pkgutil.resolve_name(name)
    except Exception as error:  # importing runs the user's code
        raise InputError(f"cannot load the task {name}: {type(error).__name__}: {error}") from None
    finally:
        sys.path.pop(len(sys.path) - 1 - sys.path[::-1].index(folder))
    if not isinstance(found, Predicate):
        raise InputError(f"the task {name} is no predicate; decorate it with @xs.predicate")
    return found


def to_task(given: Any, engine: Engine[Any], limits: Limits, tolerance: Any) -> Task:
    if isinstance(given, str) and (given in TASKS or ":" in given):
        given = TASKS.get(given) or _imported(given)
    elif not isinstance(given, Predicate):
        raise InputError(
            f"unknown task {excerpt(given)}; there are: {', '.join(TASKS)}, "
            "and any function that @xs.predicate has decorated, or its module:name"
        )
    if tolerance is not None and not getattr(given, "has_tolerance", False):
        raise InputError("only the tasks voronoi and segment_voronoi have a tolerance")
    if isinstance(given, Predicate):
        return FormulaTask(engine, limits, given)
    task: Task = given(engine, limits, tolerance)
    return task
