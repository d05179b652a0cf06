"""The public predicates. Each takes points, or (n, 2) arrays of them that broadcast.

Points give an int, and arrays give int8 (n,).
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .arguments import Arguments
from .arithmetic.environment import require_standard_arithmetic
from .errors import InputError
from .euclidean import rows
from .euclidean.predicates import EuclideanPredicates
from .metric_names import to_metric
from .metrics import Metric, SmoothMetric
from .sites.coordinates import to_coordinates
from .sites.frames import frame_of
from .sites.numbered import Sites
from .smooth.disks import DiskPredicates
from .stages import UNCERTAIN


def _euclidean_signs(given: Arguments, exactly: Callable[[Sites], Callable[..., int]]) -> Any:
    """Decide what doubles can, and give the other rows to the sweeps' own predicates."""
    columns, width = given.doubles(), len(given.columns)
    found = (
        rows.signs(columns, given.count) if columns else np.full(given.count, UNCERTAIN, np.int8)
    )
    if len(left := np.flatnonzero(found == UNCERTAIN)):
        predicate = exactly(Sites(frame_of(given.rows(left))))
        found[left] = [
            predicate(*range(at, at + width)) for at in range(0, width * len(left), width)
        ]
    return given.answer(found)


def orientation(p: Any, q: Any, r: Any) -> Any:
    """Return +1 if p, q, r turn left, -1 if they turn right, and 0 if they are collinear.

    Like every predicate, it takes points or (n, 2) arrays of them, and arrays give int8 (n,).

    >>> orientation((0, 0), ("0.1", "0.2"), ("0.3", "0.6"))
    0
    >>> orientation((0, 0), (1, 0), [(0, 1), (5, 0), (0, -1)]).tolist()
    [1, 0, -1]
    """
    require_standard_arithmetic()
    if (answer := rows.one_turn(p, q, r)) != UNCERTAIN:
        return answer
    return _euclidean_signs(Arguments(p=p, q=q, r=r), lambda sites: sites.orientation)


def incircle(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return the sign of Shewchuk's determinant: +1 if d is inside the circle through a, b, c.

    The sign flips if a, b and c turn clockwise. They may be collinear.

    >>> incircle((0, 0), (2, 0), (0, 2), (1, 1)), incircle((0, 0), (0, 2), (2, 0), (1, 1))
    (1, -1)
    """
    require_standard_arithmetic()
    if (answer := rows.one_incircle(a, b, c, d)) != UNCERTAIN:
        return answer
    given = Arguments(a=a, b=b, c=c, d=d)
    return _euclidean_signs(given, lambda sites: EuclideanPredicates(sites).in_disk)


class _Disks:
    """The disks through each row's points, three at a time."""

    def __init__(self, given: Arguments, metric: str | Metric) -> None:
        self.given, self.width = given, len(given.columns)
        self.sites, metric = Sites(frame_of(given.rows(np.arange(given.count)))), to_metric(metric)
        if not isinstance(metric, SmoothMetric):
            raise InputError(
                f"under {metric}, three points may have no disk or many; use a smooth one"
            )
        self.predicates: DiskPredicates = metric.disks(self.sites)

    def left_turn(self, first: int) -> tuple[int, int, int]:
        turn = self.sites.orientation(first, first + 1, first + 2)
        if turn == 0:
            row, at = divmod(first, self.width)
            place = "" if self.given.single else f"row {row}: "
            raise InputError(
                f"{place}the {'second' if at else 'first'} three points are collinear: "
                "no disk passes through them"
            )
        return (first, first + 1, first + 2) if turn > 0 else (first, first + 2, first + 1)

    def each_row(self, sign: Callable[[int], int]) -> Any:
        firsts = range(0, self.sites.count, self.width)
        return self.given.answer(np.fromiter(map(sign, firsts), np.int8, len(firsts)))


def in_disk(p: Any, q: Any, r: Any, s: Any, metric: str | Metric = "l2") -> Any:
    """Return +1 if s is inside the disk through p, q and r, 0 if on its border, -1 if outside.

    The `metric` must be smooth. p, q and r may come in any order, but not be collinear.

    >>> in_disk((0, 0), (0, 1), (1, 0), (1, 1))
    0
    """
    disks = _Disks(Arguments(p=p, q=q, r=r, s=s), metric)
    return disks.each_row(lambda at: disks.predicates.in_disk(*disks.left_turn(at), at + 3))


def compare_tops(first: Any, second: Any, metric: str | Metric = "l2") -> Any:
    """Return +1 if the `metric`'s disk through the `first` triple reaches above the `second`'s.

    >>> compare_tops([(-5, 0), (5, 0), (3, 4)], [(0, 3), (1, 4), (-1, 4)])
    0
    """
    given: dict[str, Any] = {}
    for name, triple in (("first", first), ("second", second)):
        listed = isinstance(triple, list | tuple) or getattr(triple, "ndim", 0) == 3
        if len(triple := triple if listed else to_coordinates(triple)) != 3:
            raise InputError("compare_tops takes two triples of points, or of arrays of points")
        given |= {f"{name}[{at}]": each for at, each in enumerate(triple)}
    disks = _Disks(Arguments(**given), metric)

    def compare(at: int) -> int:
        disks.predicates.set_top(0, *disks.left_turn(at))
        disks.predicates.set_top(1, *disks.left_turn(at + 3))
        return disks.predicates.compare_tops(0, 1)

    return disks.each_row(compare)
