"""Shrinks a failing input to few points with short coordinates, keeping their type."""

import time
from collections.abc import Callable, Iterator
from decimal import Decimal
from hashlib import blake2b
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def shrink(
    points: Array, segments: Any, fails: Callable[[Array, Any], bool], deadline: float
) -> tuple[Array, Any]:
    """Take any simpler input that still fails, until there is none or the time is up.

    `segments` are rows of indices, or a label for each point, or None.
    """
    tried = {_digest(points, segments)}
    while True:
        with np.errstate(all="ignore"):
            for simpler, rows in _simplifications(points, segments):
                simpler = simpler + simpler.dtype.type(0)  # no minus zero
                if time.time() > deadline:
                    return points, segments
                key = _digest(simpler, rows)
                if key in tried or not np.isfinite(simpler).all():
                    continue
                tried.add(key)
                is_fewer = len(simpler) < len(points) or np.size(rows) < np.size(segments)
                if (is_fewer or _cost(simpler) < _cost(points)) and fails(simpler, rows):
                    points, segments = simpler, rows
                    break
            else:
                return points, segments


def _digest(points: Array, segments: Any) -> bytes:
    rows = b"" if segments is None else segments.tobytes()
    return blake2b(len(points).to_bytes(8) + points.tobytes() + rows).digest()


def _stretches(count: int) -> Iterator[slice]:
    size = count // 2 or 1
    while size:
        yield from (slice(start, start + size) for start in range(0, count, size))
        size //= 2


def _simplifications(points: Array, segments: Any) -> Iterator[tuple[Array, Any]]:
    are_labels = np.ndim(segments) == 1
    for label in np.unique(segments)[1:] if are_labels else ():
        yield points[segments != label], segments[segments != label]
    for stretch in _stretches(0 if segments is None or are_labels else len(segments)):
        yield points, np.delete(segments, stretch, axis=0)
    for stretch in _stretches(len(points)):
        is_kept, rows = np.ones(len(points), bool), None
        is_kept[stretch] = False
        if are_labels:
            rows = segments[is_kept]
        elif segments is not None:  # a segment goes with either of its ends
            rows = (np.cumsum(is_kept, dtype=np.int32) - 1)[segments[is_kept[segments].all(axis=1)]]
        yield points[is_kept], rows
    yield from ((shorter, segments) for shorter in _shorter(points))


def _cost(points: Array) -> tuple[int, int, int]:
    texts = [str(value) for value in points.flat]
    digits = sum(len(text.strip("-0.")) for text in texts)
    return sum(map(len, texts)), int(np.count_nonzero(points)), digits


def _rounded(value: Any, digits: int) -> Any:
    if isinstance(value, np.integer):
        shorter = int(Decimal(f"{Decimal(int(value)):.{digits - 1}e}"))
        return shorter if abs(shorter) <= np.iinfo(value.dtype).max else value
    return float(f"{value:.{digits}g}")


def _shorter(points: Array) -> Iterator[Array]:
    kind = points.dtype
    if not len(points):
        return
    yield np.unique(points, return_inverse=True)[1].reshape(points.shape).astype(kind)
    if kind.kind == "f":
        unit = np.ldexp(points, -np.frexp(np.abs(points).max())[1])
        yield from (np.ldexp(unit, bits) for bits in (1, 4))
    else:
        yield from (points // divisor for divisor in (1000, 10, 2))
    yield points - points.min(axis=0)
    yield from (points - origin for origin in points)
    for digits in range(1, 17):
        yield np.array([_rounded(value, digits) for value in points.flat], kind).reshape(
            points.shape
        )
    for place, value in enumerate(points.flat):
        fewer = [value // 10] if kind.kind == "i" else []
        for shorter in (0, 1, *fewer, *(_rounded(value, digits) for digits in range(1, 17))):
            changed = points.copy()
            changed.flat[place] = shorter
            yield changed
