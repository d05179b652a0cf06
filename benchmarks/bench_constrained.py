"""Constrained triangulation beside Triangle, and its growth on the inputs that make others slow."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import exactsweep as xs
from exactsweep.metrics.constraints import Insertion

from . import inputs
from .measure import header, medians, ratio, row, seconds

Problem = tuple[Any, Any]


def short_segments(count: int) -> Problem:
    """A tenth as many as points, each about five spacings long."""
    from scipy.spatial import cKDTree

    points = inputs.uniform(count)
    _, near = cKDTree(points).query(points[: count // 4], [80])
    rows = np.column_stack([np.arange(len(near)), near]).astype(np.int32)
    return points, Insertion(xs.Points(points), rows).uncrossed()[: count // 10]


def _ring(points: Any) -> Problem:
    corners = np.arange(len(points), dtype=np.int32)
    return points, np.column_stack([corners, np.roll(corners, -1)])


def _star(radii: Any) -> Problem:
    angles = math.tau * np.arange(len(radii)) / len(radii)
    return _ring(np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]))


def coastline(count: int) -> Problem:
    steps = np.random.default_rng(0).normal(size=count)
    return _star(np.exp(np.cumsum(steps - steps.mean()) / math.sqrt(count) / 3))


def spiky_polygon(count: int) -> Problem:
    return _star(1 + inputs.uniform(count)[:, 0])


def wavy_polygon(count: int) -> Problem:
    return _star(2 + np.sin(7 * math.tau * np.arange(count) / count))


def regular_polygon(count: int) -> Problem:
    return _star(np.ones(count))


def long_segments_on_a_grid(count: int) -> Problem:
    """Ten rows, with a segment from the start of each to the end of the next."""
    length = count // 10
    points = np.indices((10, length)).reshape(2, -1).T[:, ::-1].astype(float)
    return points, np.array([(k * length, (k + 2) * length - 1) for k in range(9)], np.int32)


def fan(count: int) -> Problem:
    points = np.vstack([inputs.one_row(count - 1), [count / 3, 1000]])
    return points, np.column_stack([np.full(count - 1, count - 1), np.arange(count - 1)])


def fan_through_a_cloud(count: int) -> Problem:
    ends = np.arange(count, dtype=np.int32)
    return inputs.uniform(count), np.column_stack([0 * ends, ends])[1:]


def ours(points: Any, segments: Any) -> Any:
    return xs.constrained_delaunay(points, segments).simplices


def run() -> None:
    from triangle import triangulate

    beside: list[Callable[[int], Problem]] = [short_segments, coastline, spiky_polygon]
    header("10^5 points", "Time", "Against Triangle")
    for make in (*beside, wavy_polygon, regular_polygon):
        points, segments = make(10**5)
        peer = partial(triangulate, {"vertices": points, "segments": segments}, "pcQ")
        own, theirs = medians(partial(ours, points, segments), peer, rounds=3)
        row(make.__name__.replace("_", " "), seconds(own), ratio(own, theirs))
    header("10^5 points", "Time", "Against 10^4 points")
    for make in (long_segments_on_a_grid, fan, fan_through_a_cloud):
        small, large = medians(*(partial(ours, *make(n)) for n in (10**4, 10**5)), rounds=3)
        row(make.__name__.replace("_", " "), seconds(large), ratio(large, small))
