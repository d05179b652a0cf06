"""Vertices that come from balls are the doubles nearest to the exact ones."""

import random
from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs
from tests.conftest import INTERPRETED

METRICS = [
    "l2", "l3", "l1.5", "ellipse:3,1,0.1,0.2,1,2", "norm:x^4+x^2*y^2/7+3*y^4", "moscow",
    "moscow:1/3,0.1", "moscow:polar",
]  # fmt: skip


def tiny_set(rng, is_polar):
    unit = rng.choice([1, 1, Fraction(1, 3), 1e-200, 1e200])
    start, size = rng.choice([0, 0, 10**9]), rng.choice([3, 10**6])

    def value():
        return rng.randint(-size, size) + start

    if is_polar:
        return [(abs(value()) * unit, value() * rng.choice([1, 15, 1e30])) for _ in range(5)]
    return [(value() * unit, value() * unit) for _ in range(5)]


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize(
    "count", [2 if INTERPRETED else 8, pytest.param(500, marks=pytest.mark.long)]
)
def test_tiny_sets(metric, count):
    for seed in range(count):
        points = tiny_set(random.Random(seed), "polar" in metric)
        if isinstance(points[0][0], float) and "/" in metric:
            continue  # beside that centre, such sites take seconds
        vertices = xs.voronoi(points, metric).vertices
        meant = [[float(x), float(y)] for x, y in vertices]
        assert vertices.astype(float).tolist() == meant, seed


@pytest.mark.parametrize("metric", METRICS)
def test_nearly_all_of_them_are_quick(metric):
    points = np.random.default_rng(0).uniform(-1, 1, (50, 2))
    diagram = xs.voronoi(abs(points) * (1, 720) if "polar" in metric else points, metric)
    found = diagram._geometry.filtered_vertices(diagram._edge_list.triples)
    assert len(found) > 64 and np.isfinite(found).mean() > 0.9  # more than one block of rows
    rows = [at for at in (0, 63, 64, len(found) - 1) if np.isfinite(found[at]).all()]
    assert found[rows].tolist() == [list(map(float, diagram.vertices[at])) for at in rows]
