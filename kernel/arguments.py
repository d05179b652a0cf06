"""Arguments that are one point each, or an array of points."""

from collections.abc import Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .arrays import FloatArray
from .errors import InputError
from .sites.coordinates import (
    EXACT_INTEGERS,
    Coordinates,
    exact_point,
    from_rationals,
    from_scaled,
    stored,
    to_coordinates,
)


def is_one_point(given: Any) -> bool:
    """Tell a pair of numbers, or what was meant for one, from a collection of points."""
    if hasattr(given, "shape"):
        holds_points = len(given.shape) == 1 and _starts_with_a_point(given)
        return len(given.shape) < 2 and not holds_points and not hasattr(given, "geometry")
    if hasattr(given, "__geo_interface__"):
        return getattr(given, "geom_type", "Point") == "Point"
    return not (isinstance(given, list | tuple) and _starts_with_a_point(given))


def _starts_with_a_point(given: Any) -> bool:
    first = next(iter(given), ())
    is_pair = isinstance(first, Sized) and not isinstance(first, str | bytes | Mapping)
    return is_pair or hasattr(first, "__geo_interface__")


class Arguments:
    """Named arguments, broadcast against each other."""

    def __init__(self, **given: Any) -> None:
        self.single = all(map(is_one_point, given.values()))
        self.names = list(given)
        if self.single:
            points = to_coordinates(list(given.values()))
            values, denominator = stored(points)
            self.columns: list[Any] = [from_scaled(row[None], denominator) for row in values]
        else:
            self.columns = [self._column(name, value) for name, value in given.items()]
        lengths = {len(column) for column in self.columns} - {1}
        if len(lengths) > 1:
            found = (f"{name} has {len(c):,}" for name, c in zip(given, self.columns, strict=True))
            raise InputError(f"the arrays must have one length, but {', '.join(found)}")
        self.count = lengths.pop() if lengths else 1

    def _column(self, name: str, value: Any) -> Any:
        if type(value) is np.ndarray and value.dtype == np.float64 and value.shape[1:] == (2,):
            return value  # not copied; what is not finite shows when its row is left open
        try:
            return to_coordinates([value] if is_one_point(value) else value)
        except InputError as error:
            raise InputError(f"{name}: {error}".replace(": point", ", row", 1)) from None

    def doubles(self) -> list[FloatArray] | None:
        """Return the columns over one denominator, if doubles hold them so."""
        parts = [
            stored(each) if isinstance(each, Coordinates) else (each, 1) for each in self.columns
        ]
        if any(values.dtype == object for values, _ in parts):
            return None
        common = max(denominator for _, denominator in parts)
        for values, denominator in parts:
            if denominator != common and not (
                common % denominator == 0
                and np.array_equal(values, np.trunc(values))
                and np.abs(values).max(initial=0) < EXACT_INTEGERS // (common // denominator)
            ):
                return None
        return [v if below == common else v * (common // below) for v, below in parts]

    def rows(self, chosen: NDArray[Any]) -> Coordinates:
        """Return the points of some rows, row by row."""
        for name, column in zip(self.names, self.columns, strict=True):
            if not isinstance(column, Coordinates) and not np.isfinite(column).all():
                row, axis = np.argwhere(~np.isfinite(column))[0]
                raise InputError(
                    f"{name}, row {row}, {'xy'[axis]}: {column[row, axis]} is not finite"
                )
        if doubles := self.doubles():
            picked = [column[chosen % len(column)] for column in doubles]
            return from_scaled(np.stack(picked, axis=1).reshape(-1, 2))
        columns = list(map(to_coordinates, self.columns))
        exact = (exact_point(each, row % len(each)) for row in chosen.tolist() for each in columns)
        return from_rationals([value for point in exact for value in point])

    def answer(self, signs: NDArray[np.int8]) -> Any:
        return int(signs[0]) if self.single else signs
