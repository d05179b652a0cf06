"""What came with some points besides their x and y."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..kernel.arrays import IndexArray
from ..kernel.errors import excerpt
from .columns import height_names
from .systems import is_in_degrees, require_same, system_name

Columns = dict[str, Sequence[Any]]  # each has a value, or None, for every point

ON_A_PLANE = "longitude and latitude are treated as plane coordinates"


@dataclass
class Source:
    """A table's other columns cost more than its coordinates, so `load` waits until asked."""

    notes: list[str] = field(default_factory=list)
    crs: str | None = None
    is_geographic: bool = False
    load: Callable[[], Columns] | None = None
    loaded: Columns = field(default_factory=dict)
    height: str | None = None  # the name of one of the columns
    guessed_heights: list[str] = field(default_factory=list)  # until a note has told of them
    label_names: tuple[str, ...] = ()  # the columns that repeat `labels`
    labels: Any = None  # a data frame's index
    segments: IndexArray | None = None
    paths: IndexArray | None = None  # the runs of points that geometries gave; see `paths_of`
    member_count: int = 0  # of a collection, whose last members may be empty
    is_constrained: bool = False  # the format is meant for constrained triangulation
    holes: Any = None  # points
    triangles: IndexArray | None = None

    @property
    def columns(self) -> Columns:
        if self.load is not None:
            self.loaded, self.load = self.load(), None
        return self.loaded

    def add_heights(self, heights: Any) -> None:
        """Keep third coordinates as a column, if there are any."""
        if any(each is not None for each in heights):
            self.height = free_name("z", self.columns)
            self.columns[self.height], self.guessed_heights = heights, []

    def guess_height(self, names: Sequence[str]) -> None:
        found = self.guessed_heights = height_names(names, self.is_geographic)
        self.height = found[0] if len(found) == 1 else None

    def height_remarks(self) -> list[str]:
        found = self.guessed_heights
        if len(found) > 1:
            names = " or ".join(map(excerpt, found[:3]))
            return [f"the height could be {names}, so there is none; name one z, or in --columns"]
        return [f"the height is {excerpt(name)}" for name in found if name.lower() != "z"]

    def name_system(self, crs: Any, place: str = "") -> None:
        """Take note of a system, which must be the one that any earlier part named."""
        require_same(name := system_name(crs), self.crs, place, "those before it")
        self.crs = self.crs or name
        if is_in_degrees(name):
            self.on_the_globe()

    def on_the_globe(self) -> None:
        self.is_geographic = True
        if ON_A_PLANE not in self.notes:
            self.notes.append(ON_A_PLANE)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"loaded": self.columns, "load": None}


class Numeral(str):
    """A number in a file, as it was written. Other strings are text."""

    __slots__ = ()


def plain_value(value: Any) -> Any:
    """Return Python's own form of a value, with None for a missing one."""
    if isinstance(value, Numeral):
        if len(value) < 20 and value.lstrip("+-").isdigit():
            return int(value)
        if value.lstrip("+-").isdigit() or math.isinf(number := float(value)):
            return str(value)  # too long for other programs' numbers
        return None if math.isnan(number) else number
    if isinstance(value, list | tuple | np.ndarray):
        return list(map(plain_value, value))
    if isinstance(value, dict):
        return {str(key): plain_value(each) for key, each in value.items()}
    if isinstance(value, np.number | np.bool_ | np.str_):
        value = value.item()
    missing = type(value).__name__ in ("NAType", "NaTType")
    return None if missing or (isinstance(value, float) and math.isnan(value)) else value


class FreeNames:
    """Hands out names, numbered if need be. GIS formats ignore case."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.last = {each.casefold(): 1 for each in taken}  # the last number given for each

    def __contains__(self, name: str) -> bool:
        return name.casefold() in self.last

    def take(self, name: str) -> str:
        found = name
        while found in self:
            self.last[name.casefold()] += 1
            found = f"{name}_{self.last[name.casefold()]}"
        self.last[found.casefold()] = 1
        return found


def free_name(name: str, taken: Iterable[str]) -> str:
    return FreeNames(taken).take(name)
