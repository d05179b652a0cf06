"""Jobs that are one step beside the usual ones, each against its nearest quick job."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import shapely

import exactsweep as xs

from . import inputs
from .bench_lp import NORM
from .measure import header, medians, ratio, row, seconds

Job = Callable[[], object]


def vertices(points: Any, metric: str = "l2") -> Any:
    return xs.voronoi(points, metric).vertices.astype(float)


def cells(points: Any, region: Any) -> Any:
    return xs.voronoi(points).cells(region)


def ring(count: int, radius: Any) -> Any:
    turns = np.arange(count) * (2 * np.pi / count)
    return np.column_stack([radius * np.cos(turns), radius * np.sin(turns)])


def wheel(count: int, reach: float) -> Job:
    return partial(cells, np.vstack([ring(count, 1), (0, 0)]), shapely.Polygon(ring(count, reach)))


def regions() -> Iterator[tuple[str, Any]]:
    waves = 0.45 + 0.04 * np.sin(np.arange(8000) * (np.pi / 200))
    noise, square = inputs.uniform(8000)[:, 0], shapely.box(0, 0, 1, 1).exterior
    yield "wavy", shapely.Polygon(ring(8000, waves) + 0.5)
    yield "jagged", shapely.Polygon(ring(8000, waves + noise / 200) + 0.5)
    yield (
        "holed",
        shapely.Polygon(square, [ring(8, 0.004) + (p + 2) / 35 for p in inputs.grid(1000)]),
    )
    yield "spiky", shapely.Polygon(ring(8000, 0.2 + 0.3 * noise) + 0.5)


def jobs() -> Iterator[tuple[str, str, Job, Job]]:
    few, many = inputs.uniform(10_000), inputs.uniform(100_000)
    plain, mesh = partial(vertices, few), partial(xs.delaunay, many)
    for metric in ("moscow", "ellipse:2,1", "l3", "l1.5", NORM):
        yield f"Vertices as doubles, `{metric}`", "L2", partial(vertices, few, metric), plain
    yield (
        "The sites of each edge",
        "the vertices",
        lambda: [edge.sites for edge in xs.voronoi(few).edges],
        plain,
    )
    boxed = partial(cells, few, (0, 0, 1, 1))
    yield (
        "Edges as shapely lines",
        "cells",
        lambda: cells(few, (0, 0, 1, 1)).borders_to_shapely(),
        boxed,
    )
    for name, region in regions():
        yield f"Cells in a {name} polygon", "a box", partial(cells, few, region), boxed
    for name, reach in (("its own", 1), ("a larger", 1.5)):
        pair = wheel(8000, reach), wheel(1000, reach)
        yield f"Cells of a wheel of 8,000 sites, in {name} polygon", "1,000 sites", *pair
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
        ours, theirs = medians(job, quick)
        row(name, seconds(ours), other, ratio(ours, theirs))
