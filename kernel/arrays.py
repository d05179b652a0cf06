"""Flat arrays that serve both modes.

Compiled code sees a memoryview as a C array. Interpreted code gets Python's own ints and floats
from it, where a numpy array would give slow scalars that warn on overflow.
"""

from array import array
from collections.abc import Iterator
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = "memoryview[int]"
Floats: TypeAlias = "memoryview[float]"
IndexArray: TypeAlias = NDArray[np.int32]
FloatArray: TypeAlias = NDArray[np.float64]
Array = TypeVar("Array", bound=NDArray[Any])

FINE_BITS = 10  # a lane's number ends in this many bits for a place within the lane
FEW = 4096
FIRST_CAPACITY = 32  # of a structure that grows; small sets never need more
NONE = -1  # no site, node, event or half-edge
NO_INDICES: IndexArray = np.zeros(0, np.int32)
_ZERO, _NOUGHT = array("i", (0,)), array("d", (0,))


def view(values: NDArray[Any]) -> Any:
    """Return a flat view of the array, or of a copy if the array is not contiguous."""
    return values.ravel().data


def ints(size: int, fill: int = 0) -> Ints:
    if size < FEW:  # for so few, making the array is all the cost
        return memoryview((array("i", (fill,)) if fill else _ZERO) * size)
    return (np.full(size, fill, np.int32) if fill else np.zeros(size, np.int32)).data


def floats(size: int) -> Floats:
    result: Any = memoryview(_NOUGHT * size) if size < FEW else np.zeros(size).data
    return result  # type: ignore[no-any-return]


def room_for(entry: int, site_count: int) -> int:
    """Return a capacity for a front's entries. One that is this long may well take every site."""
    most = 2 * site_count + 2
    return most if most // 32 < entry < most else 4 * entry + FIRST_CAPACITY


def grown(old: Any, size: int, fill: float = 0) -> Any:
    """Return a longer copy of a view."""
    old = memoryview(old)
    # Zeros cost nothing until they are used, and many of these never are.
    longer = (np.full(size, fill, old.format) if fill else np.zeros(size, old.format)).data
    if len(old):
        longer[: len(old)] = old
    return longer


def read_only(values: Array) -> Array:
    values.setflags(write=False)
    return values


def overlapping_runs(lower: FloatArray, upper: FloatArray) -> Iterator[list[int]]:
    """Yield the places of each group of two or more intervals that chain together."""
    lower, upper = np.fmax(lower, -np.inf), np.fmin(upper, np.inf)  # NaN bounds nothing
    order = np.argsort(lower)
    gaps = np.flatnonzero(lower[order[1:]] > np.maximum.accumulate(upper[order])[:-1]) + 1
    starts, ends = np.append(0, gaps), np.append(gaps, len(order))
    for start, end in np.column_stack([starts, ends])[ends - starts > 1].tolist():
        yield order[start:end].tolist()
