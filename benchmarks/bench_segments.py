"""Diagrams of segments beside Boost.Polygon's, through pyvoronoi. Coordinates are integers."""

from collections.abc import Callable
from typing import Any

import numpy as np

import exactsweep as xs

from .measure import header, medians, ratio, row, seconds

COUNT = 50_000
Drawing = tuple[Any, Any]  # points and segments


def ring(points: Any) -> Drawing:
    order = np.arange(len(points))
    return np.rint(points).astype(np.int64), np.column_stack([order, np.roll(order, -1)])


def round_the_origin(radii: Any) -> Drawing:
    angles = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    return ring(np.column_stack([np.cos(angles), np.sin(angles)]) * radii[:, None] * 5e8)


def wavy(count: int) -> Drawing:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return round_the_origin(1 + 0.2 * np.sin(7 * angles) + 0.05 * np.sin(101 * angles))


def jagged(count: int) -> Drawing:
    return round_the_origin(np.random.default_rng(0).uniform(0.99, 1, count))


def skyline(count: int) -> Drawing:
    heights = 2 * np.random.default_rng(0).integers(1, 6, count // 2) + np.arange(count // 2) % 2
    x = np.arange(count // 2 + 1).repeat(2)
    return ring(np.column_stack([x, np.r_[0, heights.repeat(2), 0]]))


def staircase(count: int) -> Drawing:
    steps = np.arange(count // 2)
    up = np.column_stack([(steps + 1) // 2, steps // 2])
    return ring(np.concatenate([up, np.add(up[::-1], (-2, 2))]))


def _tiled(shape: Any, count: int) -> Drawing:
    side, (points, segments) = round((count / len(shape)) ** 0.5), ring(np.array(shape))
    shifts = 8 * np.argwhere(np.ones((side, side)))[:, None]
    starts = len(shape) * np.arange(side * side)[:, None, None]
    return (points + shifts).reshape(-1, 2), (segments + starts).reshape(-1, 2)


def squares(count: int) -> Drawing:
    return _tiled([(0, 0), (4, 0), (4, 4), (0, 4)], count)


def octagons(count: int) -> Drawing:
    return _tiled([(1, 0), (3, 0), (4, 1), (4, 3), (3, 4), (1, 4), (0, 3), (0, 1)], count)


def slanted_squares(count: int) -> Drawing:
    points, segments = squares(count)
    return points @ [(2, 1), (-1, 2)], segments


def scattered(count: int) -> Drawing:
    rng = np.random.default_rng(0)
    cells = np.argwhere(np.ones([round(count**0.5)] * 2))[:, None] * 10**6
    points = (cells + rng.integers(0, 10**6, (len(cells), 2, 2))).reshape(-1, 2)
    return points, np.arange(len(points)).reshape(-1, 2)


def boost(drawing: Drawing, with_vertices: bool) -> Callable[[], object]:
    from pyvoronoi import Pyvoronoi

    segments = drawing[0][drawing[1]].tolist()

    def construct() -> object:
        diagram = Pyvoronoi(1)
        for each in segments:
            diagram.AddSegment(each)
        diagram.Construct()
        return diagram.GetVertices() if with_vertices else diagram

    return construct


def run() -> None:
    header(f"{COUNT:,} segments", "Time", "Against pyvoronoi", "With vertices", "Against a tenth")
    for make in (wavy, jagged, scattered, skyline, staircase, squares, octagons, slanted_squares):
        drawing, small = make(COUNT), make(COUNT // 10)
        ours, placed, tenth, theirs, listed = medians(
            lambda: xs.segment_voronoi(*drawing),  # noqa: B023
            lambda: xs.segment_voronoi(*drawing).vertices.astype(float),  # noqa: B023
            lambda: xs.segment_voronoi(*small),  # noqa: B023
            boost(drawing, False),
            boost(drawing, True),
            rounds=3,
        )
        name = make.__name__.replace("_", " ")
        row(name, seconds(ours), ratio(ours, theirs), ratio(placed, listed), ratio(ours, tenth))
