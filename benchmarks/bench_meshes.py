"""Refinement beside Triangle's, insertion beside startinpy's, and interpolation."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import exactsweep as xs

from . import bench_segments, inputs
from .measure import header, medians, ratio, row, seconds

ANGLE = 25


def outlines() -> Iterator[tuple[str, list[Any], float]]:
    """Yield rings, with a bound on the area that gives about half a million triangles."""
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)], float)
    hole = 0.5 + 0.2 * np.exp(2j * np.pi * np.arange(64) / 64).view(float).reshape(-1, 2)
    yield "square", [square], 3.1e-6
    yield "plate with a hole", [square, hole], 2.7e-6
    yield "wavy, 1,000 corners", [bench_segments.wavy(1000)[0] / 3e8], 2.7e-5
    yield "wavy, 130,000 corners", [bench_segments.wavy(130_000)[0] / 3e8], 1e3
    yield "skyline, 240,000 corners", [bench_segments.skyline(240_000)[0] / 3e8], 1e3


def by_triangle(rings: list[Any], area: float) -> Any:
    import triangle

    starts = np.cumsum([0, *map(len, rings)])
    numbers = [np.arange(len(ring)) + start for ring, start in zip(rings, starts, strict=False)]
    sides = np.concatenate([np.column_stack([each, np.roll(each, -1)]) for each in numbers])
    job: dict[str, Any] = {"vertices": np.concatenate(rings), "segments": sides}
    job |= {"holes": [ring.mean(axis=0) for ring in rings[1:]]} if rings[1:] else {}
    return triangle.triangulate(job, f"pq{ANGLE}a{area:.15f}Q")["triangles"]


def by_us(rings: list[Any], area: float) -> Any:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return xs.triangulate(rings).refine(ANGLE, area).simplices


def one_by_one(start: Callable[[], Any], rows: list[Any]) -> None:
    insert = start()
    for each in rows:
        insert(each)


def run() -> None:
    import startinpy

    header(f"Refining to {ANGLE}°", "Triangles", "Time", "Against Triangle", "Count against it")
    for name, rings, area in outlines():
        tasks = partial(by_us, rings, area), partial(by_triangle, rings, area)
        (ours, theirs), counts = medians(*tasks, rounds=3), [len(task()) for task in tasks]
        row(name, f"{counts[0]:,}", seconds(ours), ratio(ours, theirs), ratio(*counts))
    header("Inserting one by one", "Each", "Against startinpy")
    for name, points in {
        "1,000 random": inputs.uniform(1000),
        "10,000 random": inputs.uniform(10_000),
        "100,000 random": inputs.uniform(100_000),
        "100,000 clustered": inputs.clustered(100_000),
        "100,000 of a grid, shuffled": inputs.grid(100_000),
        "100,000 of a grid, by rows": np.unique(inputs.grid(100_000), axis=0),
    }.items():
        with_heights = np.column_stack([points, np.zeros(len(points))]).tolist()
        ours, theirs = medians(
            partial(one_by_one, lambda: xs.Mesh().insert, points.tolist()),
            partial(one_by_one, lambda: startinpy.DT().insert_one_pt, with_heights),
            rounds=3,
        )
        row(name, f"{ours / len(points) * 1e6:.1f} µs", ratio(ours, theirs))
    header("Interpolating on 100,000 points", "Linear against find_simplex", "Natural, each")
    for family in (inputs.uniform, inputs.clustered, inputs.grid, inputs.tilted_grid):
        mesh, chance = xs.delaunay(points := family(100_000)), np.random.default_rng(1)
        queries = chance.uniform(points.min(axis=0), points.max(axis=0), (200_000, 2))
        interpolate = partial(mesh.interpolate, chance.random(len(points)))
        tasks = partial(interpolate, queries), partial(mesh.find_simplex, queries)
        [natural] = medians(partial(interpolate, queries[:10_000], "natural"), rounds=3)
        name = family.__name__.replace("_", " ")
        row(name, ratio(*medians(*tasks, rounds=15)), f"{natural * 100:.0f} µs")
