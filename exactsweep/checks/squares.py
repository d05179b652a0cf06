"""Shute, Deneen and Thomborson's two conditions on squares, under L∞."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arithmetic.numbers import Point, Rational
from ..kernel.arrays import IndexArray
from ..kernel.sites.numbered import Sites
from .faults import Faults


def _bounding_ranks(
    heights: NDArray[Any], first: NDArray[Any], end: NDArray[Any], limit: NDArray[Any]
) -> tuple[NDArray[Any], NDArray[Any]]:
    """For each range of `heights`, find its greatest below the limit and its least from there up.

    This is a range tree, a level at a time. -1 and len(heights) stand for none.
    """
    count = len(heights)
    below, above = np.full(len(first), -1), np.full(len(first), count)
    first, end, level = first.copy(), end.copy(), 0
    while (first < end).any():
        keys = np.concatenate([[-1], np.sort((np.arange(count) >> level) << 32 | heights), [2**62]])
        takes_first = np.flatnonzero((first < end) & (first & 1 == 1))
        takes_last = np.flatnonzero((first < end) & (end & 1 == 1))
        for asking, block in ((takes_first, first[takes_first]), (takes_last, end[takes_last] - 1)):
            place = np.asarray(np.searchsorted(keys, block << 32 | limit[asking]))
            below[asking] = np.maximum(below[asking], keys[place - 1] - (block << 32))
            above[asking] = np.minimum(above[asking], keys[place] - (block << 32))
        first, end, level = (first + 1) >> 1, end >> 1, level + 1
    return below, above


def _corridors(
    sites: Sites, edges: IndexArray, axis: int
) -> Iterator[tuple[int, int, Rational, Rational, Rational, Rational, Rational]]:
    """Take the edges that are longest along `axis`, which is called x here.

    Yield p, q, the width, their two heights in order, and the heights of the sites strictly between
    them in x that come nearest: the floor is lower than the higher end, and the ceiling is not.
    """
    keys = sites.frame.keys
    by_x = np.argsort(keys[:, axis])
    _, lowest, rank = np.unique(keys[:, 1 - axis], return_index=True, return_inverse=True)
    points = [sites.point(site) for site in range(sites.count)]
    height: list[Any] = [points[site][1 - axis] for site in lowest.tolist()]
    height += [math.inf] * (sites.count + 1 - len(height)) + [-math.inf]
    across, ends = keys[by_x, axis], keys[edges, axis]
    first = np.asarray(np.searchsorted(across, ends.min(axis=1), "right"))
    end = np.asarray(np.searchsorted(across, ends.max(axis=1)))
    floors, ceilings = _bounding_ranks(rank[by_x], first, end, rank[edges].max(axis=1))
    for (p, q), floor, ceiling in zip(
        edges.tolist(), floors.tolist(), ceilings.tolist(), strict=True
    ):
        width = abs(points[p][axis] - points[q][axis])
        low, high = sorted((points[p][1 - axis], points[q][1 - axis]))
        if high - low <= width:
            yield p, q, width, low, high, height[floor], height[ceiling]


def check_empty_squares(sites: Sites, edges: IndexArray, faults: Faults) -> None:
    """Any empty square on an edge holds one that is no wider than the edge, so try only those."""
    for axis in (0, 1):
        for p, q, width, low, high, floor, ceiling in _corridors(sites, edges, axis):
            if axis and high - low == width:
                continue  # a diagonal, met already
            # A site level with a level edge lies on it, so the graph is not plane.
            if floor > low or (ceiling != math.inf and floor > ceiling - width):
                faults.add(
                    "edge not Delaunay", (p, q), "no empty square passes through {0} and {1}"
                )


def check_square_crossing(
    sites: Sites, edges: IndexArray, witnesses: IndexArray, faults: Faults
) -> None:
    """Find empty squares that no edge crosses. Each square in question holds one of `witnesses`."""
    points = [sites.point(site) for site in range(sites.count)]
    for axis in (0, 1):
        crossed = _crossed_places(points, edges, axis)
        for p, q, width, low, high, floor, ceiling in _corridors(sites, witnesses, axis):
            # Slide the square up. A place is its bottom's height, and ±1 for just above or below.
            first = max((high - width, 0), (floor, 1))
            last = min((low, 0), (ceiling if ceiling == math.inf else ceiling - width, -1))
            runs = crossed[frozenset((points[p][axis], points[q][axis]))]
            at = bisect_right(runs, first, key=lambda run: (run[0], 0))
            if first <= last and not (at and last <= (runs[at - 1][1], 0)):
                message = "no edge crosses an empty square with {0} and {1} on opposite sides"
                faults.add("square not crossed", (p, q), message)


def _crossed_places(
    points: list[Point], edges: IndexArray, axis: int
) -> dict[frozenset[Rational], list[list[Rational]]]:
    """For each two lines, merge the heights at which a square between them holds a whole edge."""
    spans = []
    for p, q in edges.tolist():
        low, high = sorted((points[p][1 - axis], points[q][1 - axis]))
        if (start := high - abs(points[p][axis] - points[q][axis])) <= low:
            spans.append((start, low, frozenset((points[p][axis], points[q][axis]))))
    crossed: dict[frozenset[Rational], list[list[Rational]]] = defaultdict(list)
    for start, end, lines in sorted(spans, key=lambda span: span[0]):
        runs = crossed[lines]
        if runs and start <= runs[-1][1]:
            runs[-1][1] = max(runs[-1][1], end)
        else:
            runs.append([start, end])
    return crossed
