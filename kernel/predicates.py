"""The public predicates: the sweeps' own code, on a few points given by their coordinates."""

from collections.abc import Iterable
from typing import Any

from .disks import DiskPredicates
from .errors import InputError
from .frames import frame_of
from .metric_names import to_metric
from .metrics import Metric, SmoothMetric
from .points import Points
from .sites import Sites


def _sites(points: Iterable[Any]) -> Sites:
    return Sites(frame_of(Points(points)))


def _disks(metric: str | Metric, sites: Sites) -> DiskPredicates:
    metric = to_metric(metric)
    if not isinstance(metric, SmoothMetric):
        raise InputError(f"under {metric}, three points may have no disk or many; use a smooth one")
    return metric.disks(sites)


def _left_turn(sites: Sites, first: int) -> tuple[int, int, int]:
    p, q, r = range(first, first + 3)
    turn = sites.orientation(p, q, r)
    if turn == 0:
        raise InputError(f"points {p}, {q} and {r} are collinear: no disk passes through them")
    return (p, q, r) if turn > 0 else (p, r, q)


def orientation(p: Any, q: Any, r: Any) -> int:
    """Return +1 if p, q, r turn left, -1 if they turn right, and 0 if they are collinear.

    >>> orientation((0, 0), ("0.1", "0.2"), ("0.3", "0.6"))
    0
    """
    return _sites([p, q, r]).orientation(0, 1, 2)


def in_disk(p: Any, q: Any, r: Any, s: Any, metric: str | Metric = "l2") -> int:
    """Return +1 if s is inside the disk through p, q and r, 0 if on its border, -1 if outside.

    The order of p, q and r does not matter. If they are collinear, InputError is raised.

    >>> in_disk((0, 0), (0, 1), (1, 0), (1, 1))
    0
    """
    sites = _sites([p, q, r, s])
    return _disks(metric, sites).in_disk(*_left_turn(sites, 0), 3)


def compare_tops(first: Any, second: Any, metric: str | Metric = "l2") -> int:
    """Return +1 if the disk through the first three points reaches higher than the second's.

    >>> compare_tops([(-5, 0), (5, 0), (3, 4)], [(0, 3), (1, 4), (-1, 4)])
    0
    """
    triples = Points(first), Points(second)
    if any(len(triple) != 3 for triple in triples):
        raise InputError("compare_tops takes two triples of points")
    sites = _sites([*triples[0], *triples[1]])
    disks = _disks(metric, sites)
    disks.set_top(0, *_left_turn(sites, 0))
    disks.set_top(1, *_left_turn(sites, 3))
    return disks.compare_tops(0, 1)
