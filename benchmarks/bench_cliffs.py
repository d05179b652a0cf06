"""Jobs that are one step beside the usual ones, each against its nearest quick job."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import shapely

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds

Job = Callable[[], object]


def vertices(points: Any, metric: str = "l2") -> Any:
    return xs.voronoi(points, metric).vertices.astype(float)


def cells(points: Any, region: Any) -> Any:
    return xs.voronoi(points).cells(region)


def ring(count: int, radius: Any) -> Any:
    turns = np.arange(count) * (2 * np.pi / count)
    return np.column_stack([radius * np.cos(turns), radius * np.sin(turns)])


def wheel(count: int) -> Job:
    return partial(cells, np.vstack([ring(count, 1), (0, 0)]), shapely.Polygon(ring(count, 1.5)))


def jobs() -> Iterator[tuple[str, str, Job, Job]]:
    few, many = inputs.uniform(10_000), inputs.uniform(100_000)
    plain, mesh = partial(vertices, few), partial(xs.delaunay, many)
    yield "Moscow vertices as doubles, 10⁴ sites", "L2", partial(vertices, few, "moscow"), plain
    yield (
        "The sites of each edge, 10⁴ sites",
        "the vertices",
        lambda: [edge.sites for edge in xs.voronoi(few).edges],
        plain,
    )
    waves = 0.45 + 0.04 * np.sin(np.arange(8000) * (np.pi / 200))
    inside = partial(cells, few, shapely.Polygon(ring(8000, waves) + 0.5))
    yield "Cells in 8,000 corners, 10⁴ sites", "a box", inside, partial(cells, few, (0, 0, 1, 1))
    yield "Cells of a wheel of 1,000 spokes", "125 spokes", wheel(1000), wheel(125)
    crossed = partial(xs.constrained_delaunay, crossings="split")
    corners = np.vstack([[(0.1, 0.1), (0.9, 0.8), (0.1, 0.9), (0.9, 0.3)], many])
    yield (
        "One crossing, 10⁵ points",
        "`delaunay`",
        partial(crossed, corners, [(0, 1), (2, 3)]),
        mesh,
    )
    yield "`spanning_tree`, 10⁵ points", "`delaunay`", partial(xs.spanning_tree, many), mesh


def run() -> None:
    header("Job", "Time", "Against", "Ratio")
    for name, other, job, quick in jobs():
        ours, theirs = medians(job, quick, rounds=3)
        row(name, seconds(ours), other, ratio(ours, theirs))
