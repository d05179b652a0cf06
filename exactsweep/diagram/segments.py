"""A diagram's edges as straight segments between doubles, linked as its half-edges are."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arithmetic.numbers import Point, Rational, nearest_double
from ..kernel.arrays import FloatArray, IndexArray
from .edge_list import EdgeList

# Given segments, an axis and a bound: their other coordinate where that one is at the bound.
Crossings = Callable[[NDArray[Any], int, Rational], FloatArray]
Line = tuple[Point, Point]  # a point and a direction, exactly


@dataclass(frozen=True)
class Segments:
    """Halves 2s and 2s + 1 run along segment s and back, each with its site on its left.

    An end at infinity has an infinite coordinate wherever it does not stay level. `next` need
    only be right where a half ends inside the box.
    """

    tails: FloatArray  # (2k, 2)
    site: IndexArray
    next: IndexArray
    crossings: Crossings


def chained(
    edges: EdgeList, points: FloatArray, counts: NDArray[Any], crossings: Crossings
) -> Segments:
    """Make each edge a polyline, of `counts` of the points: at least two."""
    ends = np.cumsum(counts - 1, dtype=np.int32)
    starts, total = ends - (counts - 1), int(ends[-1]) if len(ends) else 0
    edge = np.repeat(np.arange(len(counts), dtype=np.int32), counts - 1)
    first = np.arange(total, dtype=np.int32) + edge
    tails = points.take(np.column_stack([first, first + 1]).reshape(-1), axis=0)
    following = np.arange(2 * total, dtype=np.int32)
    following[::2] += 2
    following[1::2] -= 2
    entry = np.column_stack([2 * starts, 2 * ends - 1]).reshape(-1)
    following[np.column_stack([2 * ends - 2, 2 * starts + 1]).reshape(-1)] = entry[edges.next]
    return Segments(tails, edges.pairs().take(edge, axis=0).reshape(-1), following, crossings)


def linked(
    edges: EdgeList, points: FloatArray, counts: NDArray[Any], exact: dict[int, Line]
) -> Segments:
    """The same, where only the segments that doubles cannot place have their lines in `exact`."""

    def crossings(chosen: NDArray[Any], axis: int, bound: Rational) -> FloatArray:
        ends, level = whole[chosen], nearest_double(bound)
        with np.errstate(all="ignore"):
            nearer = abs(ends[:, 1]).sum(axis=1) < abs(ends[:, 0]).sum(axis=1)
            ends[nearer] = ends[nearer, ::-1]
            step = ends[:, 1] - ends[:, 0]
            slope = step[:, 1 - axis] / step[:, axis]
            found: FloatArray = ends[:, 0, 1 - axis] + (level - ends[:, 0, axis]) * slope
        for at, segment in enumerate(chosen.tolist()):
            if segment in exact:
                found[at] = crossing(exact[segment], axis, bound)
        return found

    result = chained(edges, points, counts, crossings)
    whole = result.tails.reshape(-1, 2, 2).copy()
    return result


def crossing(line: Line, axis: int, bound: Rational) -> float:
    point, direction = line
    return nearest_double(
        point[1 - axis] + (bound - point[axis]) * direction[1 - axis] / direction[axis]
    )


def far_end(near: Sequence[float], direction: Sequence[Any]) -> list[float]:
    return [
        math.inf if way > 0 else -math.inf if way else v
        for v, way in zip(near, direction, strict=True)
    ]
