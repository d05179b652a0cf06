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


def strip(count: int) -> FloatArray:
    return uniform(count) * (1000, 1)


def tall_strip(count: int) -> FloatArray:
    return uniform(count) * (1, 1000)


def grid_turned_by_45_degrees(count: int) -> FloatArray:
    (x, y), cosine, sine = grid(count).T, math.cos(math.pi / 4), math.sin(math.pi / 4)
    return np.column_stack([cosine * x - sine * y, sine * x + cosine * y])


def sheared_grid(count: int) -> FloatArray:
    x, y = grid(count).T
    return np.column_stack([x + 0.1 * y, 0.7 * y])


def hexagonal_grid(count: int) -> FloatArray:
    x, y = grid(count).T
    return np.column_stack([x + y % 2 / 2, y * math.sqrt(3) / 2])


def grid_of_tenths(count: int) -> FloatArray:
    return 0.1 * grid(count)


def uniform_with_no_data(count: int) -> FloatArray:
    return np.vstack([uniform(count - 1), [-np.finfo(float).max] * 2])


def exponentially_spread(count: int) -> FloatArray:
    return np.exp(100 * uniform(count))


def pixels(count: int) -> FloatArray:
    """The dark pixels of a dithered picture."""
    places = grid(2 * count)
    shade = 0.5 + 0.5 * np.sin(places[:, 0] / 17) * np.cos(places[:, 1] / 11)
    return places[np.random.default_rng(0).random(len(places)) < shade]


def single_precision(count: int) -> FloatArray:
    return (1000 + uniform(count) / 20).astype(np.float32).astype(float)


def _polar(radii: NDArray[Any], angles: NDArray[Any]) -> FloatArray:
    return _shuffled(np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]))


def three_rings(count: int) -> FloatArray:
    steps = np.arange(count)
    return _polar(1 + steps % 3, math.tau * (steps // 3) / (count // 3 + 1))


def circle_with_center(count: int) -> FloatArray:
    return np.vstack([rounded_circle(count - 1), [0, 0]])


def spiral(count: int) -> FloatArray:
    angles = 100 * np.arange(count) / count
    return _polar(angles, angles)


def sunflower(count: int) -> FloatArray:
    return _polar(np.sqrt(np.arange(count)), np.arange(count) * math.pi * (3 - math.sqrt(5)))


def oval(count: int) -> FloatArray:
    return rounded_circle(count) * (3, 1)


def two_rows(count: int) -> FloatArray:
    steps = np.arange(count)
    return _shuffled(np.column_stack([steps // 2 / 10, steps % 2 * 1e4]))


def cross(count: int) -> FloatArray:
    row = one_row(count // 2) - (count // 4, 0)
    return np.vstack([row, row[:, ::-1]])


def square_outline(count: int) -> FloatArray:
    side = np.linspace(0, 1, count // 4, endpoint=False)
    x, y = (
        np.r_[side, side * 0 + 1, 1 - side, side * 0],
        np.r_[side * 0, side, side * 0 + 1, 1 - side],
    )
    return _shuffled(np.column_stack([x, y]))


def slanted_line(count: int) -> FloatArray:
    return one_row(count)[:, :1] * (0.1, 0.3)


def survey_lines(count: int) -> FloatArray:
    """Twenty dense parallel tracks, at a slant."""
    along, track = np.divmod(np.arange(count), 20)
    return _shuffled(np.column_stack([0.01 * along - 30 * track, 0.02 * along + 15 * track]))


def geometric_grid(count: int) -> FloatArray:
    return 1.1 ** grid(count)


def heavy_tailed(count: int) -> FloatArray:
    return np.random.default_rng(0).standard_cauchy((count, 2)) ** 3


def far_clusters(count: int) -> FloatArray:
    return uniform(count) + 1e9 * np.random.default_rng(1).integers(4, size=(count, 2))


def bell_curve(count: int) -> FloatArray:
    """Its tails fall through every exponent to zero."""
    x = np.linspace(-30, 30, count)
    return _shuffled(np.column_stack([x, np.exp(-x * x)]))


def damped_wave(count: int) -> FloatArray:
    x = 20_000 * np.arange(count) / count
    return _shuffled(np.column_stack([x, np.exp(-x / 50) * np.cos(x)]))


def circle_with_no_data(count: int) -> FloatArray:
    return np.vstack([rounded_circle(count - 1), [1e308, 1e308]])


def jittered_line(count: int) -> FloatArray:
    x = np.arange(count) / count
    return _shuffled(np.column_stack([x, x + 1e-12 * uniform(count)[:, 0]]))


def powers_of_two(count: int) -> FloatArray:
    return 2.0 ** np.floor(1000 * uniform(count) - 500)


STRUCTURED = (
    *(bell_curve, damped_wave, circle_with_no_data, jittered_line, powers_of_two),
    *(grid, grid_of_tenths, tilted_grid, grid_turned_by_45_degrees, sheared_grid, hexagonal_grid),
    *(geometric_grid, pixels, single_precision, strip, tall_strip, survey_lines),
    *(rounded_circle, circle_with_center, three_rings, oval, parabola, spiral, sunflower),
    *(one_row, one_column, two_rows, cross, square_outline, slanted_line, column_facing_a_site),
    *(uniform, clustered, far_clusters, heavy_tailed, exponentially_spread, uniform_with_no_data),
)
