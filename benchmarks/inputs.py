"""Seeded point sets of about `count` sites."""

import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray


def uniform(count: int) -> FloatArray:
    return np.random.default_rng(0).random((count, 2))


def _shuffled(points: NDArray[Any]) -> FloatArray:
    return np.random.default_rng(0).permutation(points).astype(float)


def grid(count: int) -> FloatArray:
    side = round(math.sqrt(count))
    return _shuffled(np.indices((side, side)).reshape(2, -1).T)


def parabola(count: int) -> FloatArray:
    steps = np.arange(count) - count // 2
    return _shuffled(np.column_stack([steps, steps * steps]))


def one_row(count: int) -> FloatArray:
    return _shuffled(np.column_stack([np.arange(count), np.zeros(count)]))


def one_column(count: int) -> FloatArray:
    return one_row(count)[:, ::-1]


def column_facing_a_site(count: int) -> FloatArray:
    return np.vstack([one_column(count - 1), [count, count // 2]])


def clustered(count: int) -> FloatArray:
    """A hundred Gaussian clusters, from a ten-thousandth to a thirtieth of the square wide."""
    rng = np.random.default_rng(0)
    centers, widths = rng.random((100, 2)), 10 ** rng.uniform(-4, -1.5, (100, 1))
    chosen = rng.integers(100, size=count)
    return centers[chosen] + widths[chosen] * rng.normal(size=(count, 2))


def tilted_grid(count: int) -> FloatArray:
    (x, y), cosine, sine = grid(count).T, math.cos(0.3), math.sin(0.3)
    return np.column_stack([cosine * x - sine * y, sine * x + cosine * y])


def rounded_circle(count: int) -> FloatArray:
    angles = math.tau * np.arange(count) / count
    return _shuffled(np.column_stack([np.cos(angles), np.sin(angles)]))


def six_decimals(count: int) -> xs.Points:
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(Path(folder, "points.txt"), uniform(count), "%.6f")
        return xs.read_points(Path(folder, "points.txt"))
