"""Shrinks a failing input to few points with short coordinates, keeping their type."""

import time
from collections.abc import Callable, Iterator
from decimal import Decimal
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def shrink(points: Array, fails: Callable[[Array], bool], deadline: float) -> Array:
    """Take any simpler input that still fails, until there is none or the time is up."""
    tried = {blake2b(points.tobytes()).digest()}
    while True:
        with np.errstate(all="ignore"):
            for simpler in _simplifications(points):
                simpler = simpler + simpler.dtype.type(0)  # no minus zero
                if time.time() > deadline:
                    return points
                key = blake2b(simpler.tobytes()).digest()
                if key in tried or not np.isfinite(simpler).all():
                    continue
                tried.add(key)
                is_simpler = len(simpler) < len(points) or _cost(simpler) < _cost(points)
                if is_simpler and fails(simpler):
                    points = simpler
                    break
            else:
                return points


def _cost(points: Array) -> tuple[int, int, int]:
    texts = [str(value) for value in points.flat]
    digits = sum(len(text.strip("-0.")) for text in texts)
    return sum(map(len, texts)), int(np.count_nonzero(points)), digits


def _rounded(value: Any, digits: int) -> Any:
    if isinstance(value, np.integer):
        shorter = int(Decimal(f"{Decimal(int(value)):.{digits - 1}e}"))
        return shorter if abs(shorter) <= np.iinfo(value.dtype).max else value
    return float(f"{value:.{digits}g}")


def _simplifications(points: Array) -> Iterator[Array]:
    size, kind = len(points) // 2 or 1, points.dtype
    while size:
        for start in range(0, len(points), size):
            yield np.delete(points, slice(start, start + size), axis=0)
        size //= 2
    if not len(points):
        return
    yield np.unique(points, return_inverse=True)[1].reshape(-1, 2).astype(kind)
    if kind.kind == "f":
        unit = np.ldexp(points, -np.frexp(np.abs(points).max())[1])
        yield from (np.ldexp(unit, bits) for bits in (1, 4))
    else:
        yield from (points // divisor for divisor in (1000, 10, 2))
    yield points - points.min(axis=0)
    yield from (points - origin for origin in points)
    for digits in range(1, 17):
        yield np.array([_rounded(value, digits) for value in points.flat], kind).reshape(-1, 2)
    for place, value in enumerate(points.flat):
        fewer = [value // 10] if kind.kind == "i" else []
        for shorter in (0, 1, *fewer, *(_rounded(value, digits) for digits in range(1, 17))):
            changed = points.copy()
            changed.flat[place] = shorter
            yield changed
