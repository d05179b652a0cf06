"""Seeded point sets of about `count` sites."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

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
