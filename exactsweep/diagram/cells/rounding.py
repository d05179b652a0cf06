"""Rounds cells that tile a box to doubles, so that they still tile it.

Neighbours are first given the same corners along their common border, and so stay matched however
corners move. If every ring is still simple and counter-clockwise after rounding to nearest, the
rings wind once round each point of the box, and that is a tiling. Otherwise all are snap-rounded
(Hobby, Greene), which never makes edges cross, to a grid of the box's last places.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from gmpy2 import mpq

from ...kernel.chains import (
    Ring,
    Segment,
    by_line,
    cancelled,
    loops,
    sharpest_left,
    sides,
    twice_area,
)
from ...kernel.errors import InputError
from ...kernel.numbers import Point, nearest_double, sign
from ...kernel.vectors import minus, turn
from ..window import Window
from .grid import Grid

FloatRing = list[tuple[float, float]]
FloatPolygon = list[FloatRing]  # a shell, then any holes that rounding pinched off
Route = Callable[[Point, Point], Sequence[Point]]

HALF = mpq(1, 2)


def require_doubles(window: Window) -> None:
    if nearest_double(max(map(abs, window[:4]))) > 2.0**1023:
        raise InputError("the box is too large for doubles")


def rounded_cells(cells: Sequence[list[Ring]], window: Window) -> list[list[FloatPolygon]]:
    require_doubles(window)
    borders = _noded([[side for ring in cell for side in sides(ring)] for cell in cells])
    corners = {tail for border in borders for tail, _ in border}
    nearest = {p: (mpq(nearest_double(p[0])), mpq(nearest_double(p[1]))) for p in corners}
    rings = [_rerouted(border, lambda p, q: (nearest[p], nearest[q])) for border in borders]
    if are_proper(rings):
        return [_polygons(cell) for cell in rings]
    grid = Grid(window)
    borders = _noded(
        [cancelled(side for ring in cell for side in sides(grid.entered(ring))) for cell in cells]
    )
    route = _snapping({tail for border in borders for tail, _ in border})
    return [to_polygons(grid.left(_rerouted(border, route))) for border in borders]


def to_polygons(border: list[Segment]) -> list[FloatPolygon]:
    return _polygons(list(loops(border, sharpest_left)))


def are_proper(cells: Sequence[list[Ring]]) -> bool:
    return all(twice_area(ring) > 0 and _is_simple(ring) for cell in cells for ring in cell)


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


def _is_simple(ring: Ring) -> bool:
    """Tell whether sides meet only as neighbours do. No corner is repeated."""
    spans = sorted(sorted(side) for side in sides(ring))
    for at, (p, q) in enumerate(spans):
        for later in range(at + 1, len(spans)):
            r, s = spans[later]
            if r >= q:
                break
            turns = [_clear_turn(*three) for three in ((p, q, r), (p, q, s), (r, s, p), (r, s, q))]
            within = p < r < q, p < s < q, r < p < s, r < q < s
            if (turns[0] * turns[1] < 0 and turns[2] * turns[3] < 0) or any(
                inside and not turned for inside, turned in zip(within, turns, strict=True)
            ):
                return False
    return True


def _clear_turn(p: Point, q: Point, r: Point) -> int:
    """A corner too near a side for the 106 bits that GEOS works in counts as on it."""
    (a, b), (c, d) = minus(q, p), minus(r, p)
    return sign(a * d - b * c) if abs(a * d - b * c) * 2**96 > abs(a * d) + abs(b * c) else 0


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


def _polygons(rings: list[Ring]) -> list[FloatPolygon]:
    shells = sorted((ring for ring in rings if twice_area(ring) > 0), key=twice_area)
    polygons = [[shell] for shell in shells]
    for hole in (ring for ring in rings if twice_area(ring) < 0):
        middle = (hole[0][0] + hole[1][0]) / 2, (hole[0][1] + hole[1][1]) / 2
        next(each for each in polygons if _surrounds(each[0], middle)).append(hole)
    return [
        [[(nearest_double(x), nearest_double(y)) for x, y in ring] for ring in polygon]
        for polygon in polygons
    ]


def _surrounds(ring: Ring, point: Point) -> bool:
    crossings = sum(
        (p[1] > point[1]) != (q[1] > point[1]) and (turn(p, q, point) > 0) == (q[1] > p[1])
        for p, q in sides(ring)
    )
    return bool(crossings % 2)
