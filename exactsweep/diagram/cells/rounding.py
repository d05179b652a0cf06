"""Snap rounding (Hobby, Greene): the last resort, which never makes edges cross.

Neighbours are first given the same corners along their common border. Then every side is led
through the middle of each corner's pixel that it meets, on a grid of the box's last places.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from gmpy2 import mpq

from ...kernel.arithmetic.numbers import Point, nearest_double
from ...kernel.arithmetic.vectors import minus
from ...mesh.chains import (
    Ring,
    Segment,
    by_line,
    cancelled,
    loops,
    sharpest_left,
    sides,
    twice_area,
    winding,
)
from ..window import Window
from .grid import Grid

FloatRing = list[tuple[float, float]]
FloatPolygon = list[FloatRing]  # a shell, then any holes that rounding pinched off
Route = Callable[[Point, Point], Sequence[Point]]

HALF = mpq(1, 2)


def snapped_in_box(cells: Sequence[list[Ring]], window: Window) -> list[list[FloatPolygon]]:
    grid = Grid(window)
    borders = _noded(
        [cancelled(side for ring in cell for side in sides(grid.entered(ring))) for cell in cells]
    )
    route = _snapping({tail for border in borders for tail, _ in border})
    return [to_polygons(grid.left(_rerouted(border, route))) for border in borders]


def to_polygons(border: list[Segment]) -> list[FloatPolygon]:
    polygons = polygons_of(list(loops(border, sharpest_left)))
    assert polygons is not None, "a hole is in no shell"
    return polygons


def _noded(borders: list[list[Segment]]) -> list[list[Segment]]:
    pieces = {}
    for stops, line in by_line(side for border in borders for side in border):
        for tail, head in line:
            first, last = sorted((bisect_left(stops, tail), bisect_left(stops, head)))
            pieces[tail, head] = stops[first : last + 1][:: 1 if tail < head else -1]
    return [[piece for side in border for piece in pairwise(pieces[side])] for border in borders]


def _rerouted(border: list[Segment], route: Route) -> list[Ring]:
    pieces = cancelled(piece for side in border for piece in pairwise(route(*side)))
    return list(loops(pieces, sharpest_left))


def _snapping(corners: set[Point]) -> Route:
    """Return the route of a segment through the middle of each corner's pixel that it meets."""

    def pixel_of(point: Point) -> tuple[int, int]:
        return math.floor(point[0] + HALF), math.floor(point[1] + HALF)

    hot = np.array(sorted(set(map(pixel_of, corners))), np.int64)
    columns = hot[:, 0].copy()

    @cache
    def route(p: Point, q: Point) -> Sequence[Point]:
        if q < p:
            return route(q, p)[::-1]
        (left, first), (right, last) = pixel_of(p), pixel_of(q)
        near = hot[columns.searchsorted(int(left)) : columns.searchsorted(int(right), "right")]
        near = near[(near[:, 1] >= int(min(first, last))) & (near[:, 1] <= int(max(first, last)))]
        start, step = p, minus(q, p)
        # A pixel holds its lower and left sides: as if the segment were nudged up and right.
        half_width = (abs(step[0]) + abs(step[1])) / 2
        nudge = (step[1], -step[0])
        met = []
        for x, y in near.tolist():
            aside = step[0] * (y - start[1]) - step[1] * (x - start[0])
            if (-half_width, 0, 0) < (aside, *nudge) < (half_width, 0, 0):
                met.append((x, y if step[1] >= 0 else -y, y))
        return [(mpq(x), mpq(y)) for x, _, y in sorted(met)]

    return route


def polygons_of(rings: list[Ring]) -> list[FloatPolygon] | None:
    """Give each clockwise ring to the least shell round it. Return None if there is none."""
    shells = sorted((ring for ring in rings if twice_area(ring) > 0), key=twice_area)
    polygons = [[shell] for shell in shells]
    holes = [ring for ring in rings if twice_area(ring) < 0]
    spans = np.array([_span(shell) for shell in shells if holes]).reshape(-1, 4).T.copy()
    for hole in holes:
        middle = (hole[0][0] + hole[1][0]) / 2, (hole[0][1] + hole[1][1]) / 2
        x, y = map(nearest_double, middle)  # rounding keeps every order
        near = np.flatnonzero((spans[0] <= x) & (spans[1] <= y) & (x <= spans[2]) & (y <= spans[3]))
        polygon = next((polygons[at] for at in near if winding(shells[at], middle) % 2), None)
        if polygon is None:
            return None
        polygon.append(hole)
    return [
        [[(nearest_double(x), nearest_double(y)) for x, y in ring] for ring in polygon]
        for polygon in polygons
    ]


def _span(ring: Ring) -> list[float]:
    return [nearest_double(pick(each)) for pick in (min, max) for each in zip(*ring, strict=True)]
