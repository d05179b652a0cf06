"""Regular triangulations beside CGAL's, and the other kinds beside our own diagram of points."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import exactsweep as xs

from . import inputs, peers
from .measure import header, medians, ratio, row, seconds

COUNT = 300_000


def families(count: int) -> Iterator[tuple[str, Any, Any]]:
    """Yield points with radii. The weights are their squares."""
    chance, spacing = np.random.default_rng(0).random(count), count**-0.5
    uniform, grid = inputs.uniform(count), inputs.grid(count)
    yield "uniform, small", uniform, chance * spacing / 2
    yield "uniform, overlapping", uniform, chance * spacing * 3
    yield "uniform, mostly hidden", uniform, chance * spacing * 100
    yield "clustered", inputs.clustered(count), chance * spacing / 50
    yield "grid, equal", grid, np.full(len(grid), 0.5)
    yield "grid, two sizes", grid, 0.25 + grid.sum(axis=1) % 2 / 4
    yield "grid, random", grid, np.resize(chance, len(grid)) / 2
    yield "tilted grid, equal", (tilted := inputs.tilted_grid(count)), np.full(len(tilted), 0.5)
    yield "circle", inputs.rounded_circle(count), chance / count


def with_cells(points: Any, **keywords: Any) -> Callable[[], object]:
    return lambda: xs.voronoi(points, **keywords).cells()


def run() -> None:
    header(f"{COUNT:,} sites", "Regular", "Against CGAL", "Power", "Disks", "Farthest")
    for name, points, radii in families(COUNT):
        regular, cgal, plain, *others = medians(
            partial(xs.delaunay, points, weights=radii**2),
            peers.cgal_regular(points, radii**2),
            partial(xs.voronoi, points),
            partial(xs.voronoi, points, weights=radii**2),
            partial(xs.voronoi, points, radii=radii),
            partial(xs.voronoi, points, farthest=True),
            rounds=3,
        )
        row(name, seconds(regular), ratio(regular, cgal), *(ratio(each, plain) for each in others))
    header("Cells of 30,000 sites, against those of points", "Power", "Disks")
    for name, points, radii in families(COUNT // 10):
        kinds: list[Any] = [{}, {"weights": radii**2}, {"radii": radii}]
        plain, *others = medians(*(with_cells(points, **each) for each in kinds), rounds=1)
        row(name, *(ratio(each, plain) for each in others))
