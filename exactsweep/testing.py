"""Helpers for testing a triangulator. `exactsweep.strategies` has those that need hypothesis."""

from typing import Any

from .degeneracy.fitting import generate
from .degeneracy.generators import FAMILIES
from .entry_points.checking import check
from .kernel.metrics import Metric
from .kernel.numbers import literal

__all__ = ["GENERATORS", "assert_delaunay", "generate"]

GENERATORS: tuple[str, ...] = tuple(FAMILIES)


def assert_delaunay(
    points: Any, triangles: Any, metric: str | Metric = "l2", *, edges: Any = None
) -> None:
    """Raise AssertionError, with the faults and their points, unless `check` passes.

    >>> assert_delaunay([(0, 0), (1, 0), (0, 1)], [[0, 1, 2]])
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    verdict = check(points, triangles, metric, edges=edges)
    if not verdict.ok:
        count = len(verdict.points)
        shown = range(count) if count <= 20 else verdict.faults[0].sites[:20]
        lines = [
            f"  point {index}: ({', '.join(map(literal, verdict.points[index]))})"
            for index in shown
            if 0 <= index < count
        ]
        raise AssertionError("\n".join([str(verdict), *lines]))
