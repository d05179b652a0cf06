"""Shrinks a failing input to few points with short coordinates."""

import time
from collections.abc import Callable, Iterator

import numpy as np

from ..kernel.arrays import FloatArray

Fails = Callable[[FloatArray], bool]


def shrink(points: FloatArray, fails: Fails, deadline: float) -> FloatArray:
    """Take any simpler input that still fails, until there is none or the time is up."""
    tried = {points.tobytes()}
    while True:
        with np.errstate(all="ignore"):
            for simpler in _simplifications(points):
                simpler = simpler + 0.0  # no minus zero
                if simpler.tobytes() in tried or not np.isfinite(simpler).all():
                    continue
                if time.time() > deadline:
                    return points
                tried.add(simpler.tobytes())
                if _cost(simpler) < _cost(points) and fails(simpler):
                    points = simpler
                    break
            else:
                return points


def _cost(points: FloatArray) -> tuple[int, int, int]:
    values = points.reshape(-1).tolist()
    return len(points), sum(len(repr(value)) for value in values), sum(map(bool, values))


def _simplifications(points: FloatArray) -> Iterator[FloatArray]:
    size = len(points) // 2 or 1
    while size:
        for start in range(0, len(points), size):
            yield np.delete(points, slice(start, start + size), axis=0)
        size //= 2
    if not len(points):
        return
    unit = np.ldexp(points, -np.frexp(np.abs(points).max())[1])
    yield np.unique(points, return_inverse=True)[1].reshape(-1, 2).astype(float)
    yield from (np.ldexp(unit, bits) for bits in (1, 4))
    yield from (points - origin for origin in points)
    for digits in range(1, 17):
        rounded = np.array([float(f"{value:.{digits}g}") for value in points.flat])
        yield rounded.reshape(-1, 2)
    for place, value in enumerate(points.flat):
        for shorter in (0.0, *(float(f"{value:.{digits}g}") for digits in range(1, 17))):
            changed = points.copy()
            changed.flat[place] = shorter
            yield changed
