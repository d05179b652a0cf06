"""A diagram's vertices and edges, as users see them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..kernel.arrays import FloatArray

Item = TypeVar("Item")


@dataclass(frozen=True)
class Edge:
    """The border between two cells.

    Attributes:
        sites: the input points on its left and on its right.
        start, end: its vertices, or -1 at infinity. If only one is finite, that is `start`.
        points: its finite ends and any bends, in order. A straight line gives one point on it.
        direction: how it leaves the last point, if `end` is at infinity.
        back_direction: how it leaves the first point, if `start` is at infinity.
    """

    sites: tuple[int, int]
    start: int
    end: int
    points: tuple[tuple[Any, Any], ...]
    direction: tuple[Fraction, Fraction] | None
    back_direction: tuple[Fraction, Fraction] | None


class OnDemand(Sequence[Item]):
    """A read-only sequence whose items are worked out when asked for."""

    def __init__(self, length: int, item: Callable[[int], Item]) -> None:
        self._indices, self._item = range(length), item

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, tuple):
            raise TypeError("it takes one index; `vertices.astype(float)` gives an array")
        if isinstance(key, slice):
            return [self._item(index) for index in self._indices[key]]
        return self._item(self._indices[key])

    def __eq__(self, other: object) -> bool:
        return self[:] == list(other) if isinstance(other, Sequence) else NotImplemented

    def __repr__(self) -> str:
        return f"<{len(self):,} items, made on demand>"


class Vertices(OnDemand[tuple[Any, Any]]):
    """Exact (x, y) pairs. `astype(float)` gives the nearest doubles without making them."""

    def __init__(
        self, length: int, item: Callable[[int], tuple[Any, Any]], doubles: Callable[[], FloatArray]
    ) -> None:
        super().__init__(length, item)
        self._doubles = doubles
        self.shape = length, 2

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if dtype is not None and np.dtype(dtype).kind == "f":
            return np.array(self._doubles(), dtype)
        return np.array(self[:], object).reshape(-1, 2)

    def astype(self, dtype: DTypeLike) -> NDArray[Any]:
        return self.__array__(dtype)
