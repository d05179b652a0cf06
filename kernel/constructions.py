"""The public constructions. They give Fractions, or Reals where they are given some."""

from collections.abc import Callable
from fractions import Fraction
from functools import singledispatch
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arguments import Arguments, in_exact_numbers, in_one_kind, require_finite, table_of
from .arithmetic.environment import require_standard_arithmetic
from .arithmetic.numbers import sign
from .arithmetic.reals import Real, for_users
from .arithmetic.vectors import cross, minus, turn
from .errors import InputError
from .euclidean.formulas import center_of
from .predicates import orientation

PAIRS_AT_ONCE = 1 << 18  # of a side and a point


def _for_each_row(construction: Callable[..., Any], **given: Any) -> Any:
    require_standard_arithmetic()
    arguments = Arguments(given)
    rows = zip(*(map(tuple, table.tolist()) for table in arguments.exact_tables()), strict=True)
    found = [_for_users(construction(*row)) for row in rows]
    return found[0] if arguments.single else found


def _for_users(found: Any) -> Any:
    if isinstance(found, tuple):
        return tuple(map(_for_users, found))
    return None if found is None else for_users(found)


def circumcenter(a: Any, b: Any, c: Any) -> Any:
    """Return the centre of the circle through a, b and c, or None if they are collinear.

    Like `intersection`, it gives a list if any argument is an (n, 2) array.

    >>> circumcenter((0, 0), (1, 0), (0, 3))
    (Fraction(1, 2), Fraction(3, 2))
    """
    return _for_each_row(lambda *row: center_of(*row) if turn(*row) else None, a=a, b=b, c=c)


def _common_part(a: Any, b: Any, c: Any, d: Any) -> Any:
    at_a, at_b, at_c, at_d = turn(c, d, a), turn(c, d, b), turn(a, b, c), turn(a, b, d)
    if sign(at_a) * sign(at_b) > 0 or sign(at_c) * sign(at_d) > 0:
        return None
    if at_a != at_b:
        share, (across, up) = at_a / (at_a - at_b), minus(b, a)
        return a[0] + share * across, a[1] + share * up
    # They are on one line, along which points are in lexicographic order.
    first, last = max(min(a, b), min(c, d)), min(max(a, b), max(c, d))
    if first >= last:
        return first if first == last else None
    return (first, last) if a < b else (last, first)


def intersection(a: Any, b: Any, c: Any, d: Any) -> Any:
    """Return what the closed segments from a to b and from c to d share.

    That is None, a point, or the two ends of their overlap in the order from a to b.

    >>> intersection((0, 0), (1, 1), (0, 1), (2, 0))
    (Fraction(2, 3), Fraction(2, 3))
    """
    return _for_each_row(_common_part, a=a, b=b, c=c, d=d)


@singledispatch
def rings_of(polygon: Any) -> list[list[Any]]:
    """Return each part's rings. A higher layer registers the forms that a polygon may take."""
    return [[polygon]]


def area(ring: Any) -> Fraction | Real:
    """Return the area within a `ring` of points: positive if it runs counter-clockwise.

    The first corner may be repeated at the end.

    >>> area([(0, 0), (0, 1), (1, 0)])
    Fraction(-1, 2)
    """
    require_standard_arithmetic()
    rings = [each for part in rings_of(ring) for each in part]
    if len(rings) > 1:
        raise InputError(f"area takes one ring, and this polygon has {len(rings)}")
    corners = [p for each in in_exact_numbers(_tables(rings)) for p in each.tolist()]
    return for_users(sum(map(cross, corners, corners[1:] + corners[:1]), Fraction(0)) / 2)


def _tables(rings: list[Any]) -> dict[str, Any]:
    tables = {f"ring {at}": table_of(f"ring {at}", ring, 2) for at, ring in enumerate(rings)}
    if any(each.is_single for each in tables.values()):
        raise InputError("a ring is a list of points, not one point")
    return tables


def side_of_polygon(polygon: Any, points: Any) -> Any:
    """Return +1 for each of the `points` inside a `polygon`, 0 on its border and -1 outside.

    The polygon is a ring, a list of rings, or a geometry object. A point is inside if a ray
    from it crosses the rings of some part an odd number of times.

    >>> side_of_polygon([(0, 0), (3, 0), (0, 3)], [(1, 1), (1, 2), (2, 2)]).tolist()
    [1, 0, -1]
    """
    parts = rings_of(polygon)
    tables = _tables([ring for part in parts for ring in part])
    tables["points"] = table_of("points", points, 2)
    require_finite(tables)
    *rings, places = in_one_kind(tables, True)
    order, found = np.argsort(places[:, 1]), np.full(len(places), -1, np.int8)
    places, waiting = places[order], iter(rings)
    heights = places[:, 1].copy()
    for part in filter(None, parts):
        own = [next(waiting) for _ in part]
        tails, heads = np.concatenate(own), np.concatenate([np.roll(r, -1, axis=0) for r in own])
        start, sides = _sides(tails, heads, places, heights)
        rows = order[start : start + len(sides)]
        found[rows] = np.maximum(found[rows], sides)
    return int(found[0]) if tables["points"].is_single else found


def _sides(tails: Any, heads: Any, places: Any, heights: Any) -> tuple[int, NDArray[np.int8]]:
    """The places are sorted by height. Return the first within reach, and the sides from there."""
    rises = (tails[:, 1] < heads[:, 1])[:, None]
    lower, upper = np.where(rises, tails, heads), np.where(rises, heads, tails)
    starts, ends = heights.searchsorted(lower[:, 1]), heights.searchsorted(upper[:, 1], "right")
    start, totals = int(starts.min(initial=len(places))), np.cumsum(ends - starts)
    crossings = np.zeros(ends.max(initial=start) - start, np.int64)
    is_on = np.zeros(len(crossings), bool)
    for first in range(0, totals.max(initial=0), PAIRS_AT_ONCE):
        pairs = np.arange(first, min(first + PAIRS_AT_ONCE, totals[-1]))
        side = totals.searchsorted(pairs, "right")
        row = pairs - totals[side] + ends[side]
        p, q, z = lower.take(side, 0), upper.take(side, 0), places.take(row, 0)
        turns = orientation(p, q, z)
        np.add.at(crossings, row[(turns > 0) & (z[:, 1] < q[:, 1])] - start, 1)
        row, x, a, b = (each[turns == 0] for each in (row, z[:, 0], p[:, 0], q[:, 0]))
        is_on[row[(np.minimum(a, b) <= x) & (x <= np.maximum(a, b))] - start] = True
    return start, np.where(is_on, 0, crossings % 2 * 2 - 1).astype(np.int8)
