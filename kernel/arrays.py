"""Flat arrays that serve both modes.

Compiled code sees a memoryview as a C array. Interpreted code gets Python's own ints and floats
from it, where a numpy array would give slow scalars that warn on overflow.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = "memoryview[int]"
Floats: TypeAlias = "memoryview[float]"
IndexArray: TypeAlias = NDArray[np.int32]
FloatArray: TypeAlias = NDArray[np.float64]
Array = TypeVar("Array", bound=NDArray[Any])

FINE_BITS = 10  # a lane's number ends in this many bits for a place within the lane
NONE = -1  # no site, node, event or half-edge


def view(array: NDArray[Any]) -> Any:
    """Return a flat view of the array, or of a copy if the array is not contiguous."""
    return np.ascontiguousarray(array).reshape(-1).data


def ints(size: int, fill: int = 0) -> Ints:
    array = np.full(size, fill, np.int32) if fill else np.zeros(size, np.int32)
    return array.data


def floats(size: int) -> Floats:
    result: Floats = view(np.zeros(size))
    return result


def grown(old: Any, size: int, fill: float = 0) -> Any:
    """Return a longer copy of a view."""
    array = np.asarray(old)
    # Zeros cost nothing until they are used, and many of these never are.
    longer = np.full(size, fill, array.dtype) if fill else np.zeros(size, array.dtype)
    longer[: len(array)] = array
    return longer.data


def read_only(array: Array) -> Array:
    array.flags.writeable = False
    return array


def overlapping_runs(lower: FloatArray, upper: FloatArray) -> Iterator[list[int]]:
    """Yield the places of each group of two or more intervals that chain together."""
    lower, upper = np.fmax(lower, -np.inf), np.fmin(upper, np.inf)  # NaN bounds nothing
    order = np.argsort(lower)
    gaps = np.flatnonzero(lower[order[1:]] > np.maximum.accumulate(upper[order])[:-1]) + 1
    for start, end in pairwise([0, *gaps.tolist(), len(order)]):
        if end - start > 1:
            yield order[start:end].tolist()
