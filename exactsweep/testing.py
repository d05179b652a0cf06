"""Helpers for testing a triangulator or a metric. `strategies` has those for hypothesis."""

from collections.abc import Iterable
from typing import Any

from .entry_points.checking import check
from .entry_points.polygons import check_polygon
from .kernel.arithmetic.numbers import literal
from .kernel.metric_names import to_metric
from .kernel.metrics import Metric
from .oracle.inputs.fitting import generate
from .oracle.inputs.generators import FAMILIES
from .oracle.own_metrics import disagreement, small_sets
from .results.verdict import Verdict

__all__ = ["GENERATORS", "assert_delaunay", "assert_metric", "assert_polygon", "generate"]

GENERATORS: tuple[str, ...] = tuple(FAMILIES)


def assert_delaunay(
    points: Any,
    triangles: Any,
    metric: str | Metric = "l2",
    *,
    edges: Any = None,
    segments: Any = None,
    holes: Any = None,
    inside: bool = False,
    ignore: Iterable[str] = (),
) -> None:
    """Raise AssertionError, with the faults, if they fail. The arguments are as for `check`.

    >>> assert_delaunay([(0, 0), (1, 0), (0, 1)], [[0, 1, 2]])
    """
    __tracebackhide__ = True  # pytest then shows the caller's line
    _require(
        check(
            points,
            triangles,
            metric,
            edges=edges,
            segments=segments,
            holes=holes,
            inside=inside,
            ignore=ignore,
        )
    )


def assert_polygon(polygon: Any, triangles: Any, *, strict: bool = False) -> None:
    """Raise AssertionError unless they tile it. The arguments are as for `check_polygon`.

    >>> assert_polygon([(0, 0), (1, 0), (0, 1)], [[0, 1, 2]])
    """
    __tracebackhide__ = True
    _require(check_polygon(polygon, triangles, strict=strict))


def _require(verdict: Verdict) -> None:
    __tracebackhide__ = True
    if not verdict.ok:
        count = len(verdict.points)
        shown = range(count) if count <= 20 else verdict.faults[0].sites[:20]
        lines = [
            f"  point {index}: ({', '.join(map(literal, verdict.points[index]))})"
            for index in shown
            if 0 <= index < count
        ]
        raise AssertionError("\n".join([str(verdict), *lines]))


def assert_metric(metric: str | Metric, *, cases: int = 30, seed: int = 0) -> None:
    """Raise AssertionError unless the diagrams of a smooth `metric` agree with its own `distance`.

    It tries `cases` small lattices and random sets, chosen by `seed`, and measures to 60 digits.

    >>> assert_metric("l4", cases=1)
    """
    __tracebackhide__ = True
    for points in small_sets(cases, seed):
        if problem := disagreement(points, to_metric(metric)):
            raise AssertionError(f"{metric}, on the points {points}: {problem}")
