"""A diagram's vertices and edges, as users see them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ..kernel.arrays import FloatArray, IndexArray, read_only

Item = TypeVar("Item")
SHAPE = "points", "direction", "back_direction"
BATCH = 1024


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

    def __getattr__(self, name: str) -> Any:
        """The exact shape takes long, so it is worked out when it is first asked for."""
        if name not in SHAPE:
            raise AttributeError(f"an Edge has no attribute {name!r}")
        known = vars(self)
        known.update(zip(SHAPE, known["shape_of"](known["row"]), strict=True))
        return known[name]

    def __reduce__(self) -> tuple[Any, ...]:
        return Edge, (self.sites, self.start, self.end, *(getattr(self, each) for each in SHAPE))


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


class Edges(OnDemand[Edge]):
    """`sites` and `ends` are int32 (k, 2): each edge's left and right, and its start and end."""

    def __init__(self, sites: IndexArray, ends: IndexArray, shape_of: Callable[[int], Any]) -> None:
        super().__init__(len(sites), lambda row: self._edge(row, *self._columns(row)))
        self.sites, self.ends, self._shape_of = read_only(sites), read_only(ends), shape_of

    def __iter__(self) -> Iterator[Edge]:
        for start in range(0, len(self), BATCH):
            rows = slice(start, start + BATCH)
            yield from map(self._edge, self._indices[rows], *self._columns(rows))

    def _columns(self, rows: int | slice) -> list[Any]:
        return [*self.sites[rows].T.tolist(), *self.ends[rows].T.tolist()]

    def _edge(self, row: int, left: int, right: int, start: int, end: int) -> Edge:
        edge = object.__new__(Edge)
        edge.__dict__.update(
            sites=(left, right), start=start, end=end, shape_of=self._shape_of, row=row
        )
        return edge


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
