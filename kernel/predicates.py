"""The ready-made predicates. Each takes points, or arrays of them that broadcast.

Points give an int, and arrays give int8 (n,).
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .arguments import Arguments, query_points
from .arithmetic.numbers import sign
from .arithmetic.vectors import lift, minus, turn
from .errors import InputError
from .euclidean import formulas
from .euclidean.metric import Euclidean
from .formulas.perturbation import lesser_counts
from .formulas.predicate import predicate
from .metric_names import to_metric
from .metrics import Metric, SmoothMetric
from .sites.frames import frame_of
from .sites.numbered import Sites
from .smooth.disks import DiskPredicates


@predicate(2, 2, 2)
def orientation(p: Any, q: Any, r: Any) -> Any:
    """Return +1 if p, q, r turn left, -1 if they turn right, and 0 if they are collinear.

    Like every predicate, it takes points or arrays of them, and arrays give int8 (n,).

    >>> orientation((0, 0), ("0.1", "0.2"), ("0.3", "0.6"))
    0
    >>> orientation((0, 0), (1, 0), [(0, 1), (5, 0), (0, -1)]).tolist()
    [1, 0, -1]
    """
    return turn(p, q, r)


@predicate(2, 2, 2, 2)
def incircle(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return the sign of Shewchuk's determinant: +1 if d is inside the circle through a, b, c.

    The sign flips if a, b and c turn clockwise. They may be collinear.

    >>> incircle((0, 0), (2, 0), (0, 2), (1, 1)), incircle((0, 0), (0, 2), (2, 0), (1, 1))
    (1, -1)
    """
    return formulas.in_disk_determinant(minus(a, d), minus(b, d), minus(c, d))


def _offsets(origin: Any, *points: Any) -> list[Any]:
    return [[x - y for x, y in zip(each, origin, strict=True)] for each in points]


def _determinant(rows: list[Any]) -> Any:
    """Expand along the last column. A minor that comes twice is worked out once."""
    total = rows[-1][len(rows) - 1] * (_determinant(rows[:-1]) if len(rows) > 1 else 1)
    for at, row in enumerate(rows[:-1]):
        term = row[len(rows) - 1] * _determinant(rows[:at] + rows[at + 1 :])
        total = total + term if (len(rows) - at) % 2 else total - term
    return total


@predicate(3, 3, 3, 3)
def orientation3d(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return +1 if d is below the plane in which a, b and c turn left as seen from above.

    This is the sign of Shewchuk's orient3d.

    >>> orientation3d((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, -1))
    1
    """
    return _determinant(_offsets(d, a, b, c))


@predicate(3, 3, 3, 3, 3)
def insphere(a: Any, b: Any, c: Any, d: Any, e: Any) -> Any:
    """Return +1 if e is inside the sphere through a, b, c and d, as Shewchuk's insphere does.

    The sign flips if `orientation3d(a, b, c, d)` is -1.

    >>> insphere((0, 0, 0), (2, 0, 0), (0, 2, 0), (0, 0, -2), (1, 1, -1))
    1
    """
    return _determinant([(x, y, z, x * x + y * y + z * z) for x, y, z in _offsets(e, a, b, c, d)])


@predicate(3, 3, 3, 3)
def power_test(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return +1 if d is nearer to the power centre of the left turn a, b, c than they are.

    Each point is (x, y, weight), at the distance |z - p|² - weight from z. With equal weights
    this is `incircle`.

    >>> power_test((0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0.5))
    1
    """
    return _determinant([(x, y, lift((x, y)) - weight) for x, y, weight in _offsets(d, a, b, c)])


def perturbed_incircle(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return `incircle` under the tie rule that `delaunay` follows, for the points a, b, c and d.

    Of four points on a circle, the greatest in (x, y) order counts as outside the others' circle.
    The answer is 0 only if two of them are the same, or all are collinear.

    >>> perturbed_incircle((0, 0), (1, 0), (0, 1), (1, 1))
    -1
    """
    arguments = Arguments({"a": a, "b": b, "c": c, "d": d})
    arguments.require_finite()
    found = incircle(*(tables := arguments.tables(True)))
    if len(ties := np.flatnonzero(found == 0)):
        ranks = lesser_counts([table[ties] for table in tables])
        for at in range(4):  # raising its lifted point adds its cofactor to the determinant
            rows = ties[(ranks[:, at] == 3) & (ranks.sum(axis=1) == 6)]
            found[rows] = (-1) ** at * orientation(*(tables[k][rows] for k in range(4) if k != at))
    return arguments.answer(found)


def _smooth(metric: str | Metric, given: Arguments) -> SmoothMetric:
    if not isinstance(metric := to_metric(metric), SmoothMetric):
        raise InputError(f"under {metric}, three points may have no disk or many; use a smooth one")
    if given.has_reals() and metric != Euclidean():
        raise InputError(f"disks under {metric} need rational points; only l2 takes Reals")
    return metric


class _FormulaDisks:
    """The disks of L2, on points that may hold Reals."""

    def __init__(self, given: Arguments) -> None:
        self.points = np.stack(given.tables(False), axis=1).reshape(-1, 2).tolist()
        self.tops: list[Any] = [None, None]

    def orientation(self, *sites: int) -> int:
        return int(orientation(*(self.points[at] for at in sites)))

    def in_disk(self, *sites: int) -> int:
        return int(incircle(*(self.points[at] for at in sites)))

    def set_top(self, event: int, *sites: int) -> None:
        self.tops[event] = formulas.top_height(*(self.points[at] for at in sites))

    def compare_tops(self, event: int, other: int) -> int:
        return sign(self.tops[event] - self.tops[other])


class _Disks:
    """The disks through each row's points, three at a time."""

    def __init__(self, given: Arguments, metric: str | Metric) -> None:
        self.given, self.width, smooth = given, len(given.given), _smooth(metric, given)
        self.predicates: DiskPredicates | _FormulaDisks = (
            _FormulaDisks(given)
            if given.has_reals()
            else smooth.disks(Sites(frame_of(given.rows())))
        )

    def left_turn(self, first: int) -> tuple[int, int, int]:
        side = self.predicates.orientation(first, first + 1, first + 2)
        if side == 0:
            row, at = divmod(first, self.width)
            place = "" if self.given.single else f"row {row}: "
            raise InputError(
                f"{place}the {'second' if at else 'first'} three points are collinear: "
                "no disk passes through them"
            )
        return (first, first + 1, first + 2) if side > 0 else (first, first + 2, first + 1)

    def each_row(self, answer: Callable[[int], int]) -> Any:
        firsts = range(0, self.given.count * self.width, self.width)
        return self.given.answer(np.fromiter(map(answer, firsts), np.int8, len(firsts)))


def in_disk(p: Any, q: Any, r: Any, s: Any, metric: str | Metric = "l2") -> Any:
    """Return +1 if s is inside the disk through p, q and r, 0 if on its border, -1 if outside.

    The `metric` must be smooth. p, q and r may come in any order, but not be collinear.

    >>> in_disk((0, 0), (0, 1), (1, 0), (1, 1))
    0
    """
    disks = _Disks(Arguments({"p": p, "q": q, "r": r, "s": s}), metric)
    return disks.each_row(lambda at: disks.predicates.in_disk(*disks.left_turn(at), at + 3))


def compare_tops(first: Any, second: Any, metric: str | Metric = "l2") -> Any:
    """Return +1 if the `metric`'s disk through the `first` triple reaches above the `second`'s.

    >>> compare_tops([(-5, 0), (5, 0), (3, 4)], [(0, 3), (1, 4), (-1, 4)])
    0
    """
    given: dict[str, Any] = {}
    for name, triple in (("first", first), ("second", second)):
        listed = isinstance(triple, list | tuple) or getattr(triple, "ndim", 0) == 3
        if len(triple := triple if listed else query_points(triple)[0]) != 3:
            raise InputError("compare_tops takes two triples of points, or of arrays of points")
        given |= {f"{name}[{at}]": each for at, each in enumerate(triple)}
    disks = _Disks(Arguments(given), metric)

    def compare(at: int) -> int:
        disks.predicates.set_top(0, *disks.left_turn(at))
        disks.predicates.set_top(1, *disks.left_turn(at + 3))
        return disks.predicates.compare_tops(0, 1)

    return disks.each_row(compare)
