"""The inputs that a library promises to take."""

import operator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import to_fraction, to_rational
from ...kernel.errors import InputError, excerpt
from ...kernel.sites.coordinates import MAX_POINTS
from .generators import FAMILIES, family
from .number_types import NUMBER_TYPES, NumberType, Value
from .outlines import OUTLINES


@dataclass(frozen=True)
class Domain:
    """Limits the inputs that are generated, and what they are shrunk to.

    Attributes:
        numbers: "float64", "float32", "int32" or "int64".
        bounds: (low, high) for both coordinates, or (xmin, ymin, xmax, ymax); ends included.
        duplicates: whether a point may come twice.
        max_points: the size of the largest set.
        kinds: names from `testing.GENERATORS`, or of the outlines in docs/polygons.md.
        holes: whether a polygon may have any.
        touching: whether its rings may touch each other.

    >>> Domain("int32", bounds=(0, 1023), duplicates=False).max_points
    100
    """

    numbers: str = "float64"
    bounds: Any = None
    duplicates: bool = True
    max_points: int = 100
    kinds: Any = None
    holes: bool = True
    touching: bool = True

    def __post_init__(self) -> None:
        try:
            name = self.numbers if isinstance(self.numbers, str) else np.dtype(self.numbers).name
        except TypeError:
            name = ""
        if name not in NUMBER_TYPES:
            raise InputError(
                f"numbers is one of {', '.join(NUMBER_TYPES)}, not {excerpt(self.numbers)}"
            )
        object.__setattr__(self, "numbers", name)
        object.__setattr__(self, "max_points", whole("max_points", self.max_points, 3, MAX_POINTS))
        for name in ("duplicates", "holes", "touching"):
            if not isinstance(value := getattr(self, name), int | np.bool_):
                raise InputError(f"{name} is True or False, not {excerpt(value)}")
        if self.kinds is not None:
            kinds = self.kinds if np.iterable(self.kinds) else [self.kinds]
            object.__setattr__(self, "kinds", (kinds,) if isinstance(kinds, str) else tuple(kinds))
            if not [each in list(OUTLINES) or family(each) for each in self.kinds]:
                raise InputError("kinds must name a generator, or be None for all")
        if self.bounds is not None:
            given = tuple(self.bounds) if np.iterable(self.bounds) else ()
            if isinstance(self.bounds, str) or len(given) not in (2, 4):
                raise InputError(
                    f"bounds is (low, high) or (xmin, ymin, xmax, ymax), not {excerpt(self.bounds)}"
                )
            object.__setattr__(self, "bounds", given)
        Limits(self)  # which refuses bounds that leave no room


def whole(name: str, value: Any, least: int, greatest: int) -> int:
    if not (hasattr(value, "__index__") and least <= value <= greatest):
        raise InputError(
            f"{name} must be a whole number from {least} to {greatest:,}, not {excerpt(value)}"
        )
    return operator.index(value)


class Limits:
    """A domain, worked out. `low` and `high` are the extreme values of the type, for each axis."""

    def __init__(self, domain: Domain | None) -> None:
        if not isinstance(domain, Domain | None):
            raise InputError(f"domain must be an xs.Domain, not {excerpt(domain)}")
        self.domain = domain = domain or Domain()
        self.type: NumberType = NUMBER_TYPES[domain.numbers]
        ends = domain.bounds or (self.type.least, self.type.greatest)
        ends = ends if len(ends) == 4 else (ends[0], ends[0], ends[1], ends[1])
        self.low = [self._inward(end, 1) for end in ends[:2]]
        self.high = [self._inward(end, -1) for end in ends[2:]]
        if not (self.low[0] < self.high[0] and self.low[1] < self.high[1]):
            raise InputError(f"the bounds {excerpt(domain.bounds)} leave no room for a triangle")
        self.kinds: list[str] = [each for each in domain.kinds or FAMILIES if each in FAMILIES]
        self.outlines: list[str] = [each for each in domain.kinds or OUTLINES if each in OUTLINES]
        self.is_all_doubles = domain.numbers == "float64" and domain.bounds is None

    def _inward(self, end: Any, way: int) -> Value:
        if isinstance(end, float) and abs(end) == np.inf:
            return self.type.nearest(end)
        exact = to_fraction(to_rational(end))
        value = self.type.nearest(exact)
        outside = value < exact if way > 0 else value > exact
        return self.type.nearest(value + way * self.type.step(value)) if outside else value

    @cached_property
    def dtype(self) -> "np.dtype[Any]":
        return np.dtype(self.type.name)

    def nearest(self, value: Any, axis: int) -> Value:
        """Return the nearest coordinate that is allowed."""
        return self.type.nearest(min(max(value, self.low[axis]), self.high[axis]))

    def array(self, points: Any) -> NDArray[Any]:
        """Return points as the nearest that are allowed; repeats are left in."""
        rows = [(self.nearest(x, 0), self.nearest(y, 1)) for x, y in points]
        return np.array([(x + 0, y + 0) for x, y in rows], self.dtype).reshape(-1, 2)  # no -0.0

    def allows(self, points: NDArray[Any]) -> bool:
        """The points are of the right type."""
        low, high = (np.array(ends, self.dtype) for ends in (self.low, self.high))
        return bool(((low <= points) & (points <= high)).all()) and (
            self.domain.duplicates or len(without_repeats(points)) == len(points)
        )


def without_repeats(points: NDArray[Any]) -> NDArray[Any]:
    kept: NDArray[Any] = points[np.sort(np.unique(points, axis=0, return_index=True)[1])]
    return kept
