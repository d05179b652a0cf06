"""Arguments that are one point each, or an array of points, in any dimension."""

from collections.abc import Mapping, Sequence, Sized
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from .arithmetic.numbers import nearest_double
from .arithmetic.reals import Real, to_exact
from .errors import InputError, NotRationalError, excerpt
from .sites.coordinates import (
    EXACT_INTEGERS,
    Coordinates,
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
    return not (
        isinstance(given, Sequence) and not isinstance(given, str) and _starts_with_a_point(given)
    )


def _starts_with_a_point(given: Any) -> bool:
    first = next(iter(given), ())
    is_pair = isinstance(first, Sized) and not isinstance(first, str | bytes | Mapping)
    return is_pair or hasattr(first, "__geo_interface__")


class Table(NamedTuple):
    """One argument: (n, d) doubles over a denominator, or else exact numbers."""

    values: NDArray[Any]
    denominator: int
    is_single: bool


def _place(name: str, is_single: bool, row: int, axis: int, dimension: int) -> str:
    coordinate = [] if dimension == 1 else ["xyz"[axis] if dimension <= 3 else f"coordinate {axis}"]
    return ", ".join([name, *[f"row {row}"] * (not is_single), *coordinate])


def _shaped(name: str, value: Any, dimension: int) -> tuple[NDArray[Any], bool]:
    if np.ma.is_masked(value):
        raise InputError(f"{name} has masked values")
    if not isinstance(value, np.ndarray):
        try:
            # A table's own conversion would round its integers to go with its floats.
            value = np.array(value.astype(object) if hasattr(value, "iloc") else value, object)
        except ValueError:
            raise InputError(f"the rows of {name} differ in length") from None
    if value.shape == ((dimension,) if dimension > 1 else ()):
        return np.asarray(value).reshape(1, dimension), True
    if value.shape[1:] == (dimension,) or (value.ndim == 1 and (dimension == 1 or not len(value))):
        return np.asarray(value).reshape(-1, dimension), False
    meant = (
        f"have shape ({dimension},) or (n, {dimension})"
        if dimension > 1
        else "be one number or (n,)"
    )
    found = f"shape {value.shape}" if value.ndim else excerpt(value.item())
    raise InputError(f"{name} must {meant}, not {found}")


def _any_table(name: str, value: Any, dimension: int) -> Table:
    array, is_single = _shaped(name, value, dimension)
    kind = array.dtype.kind
    is_small = (
        kind in "iu"
        and max(-int(array.min(initial=0)), int(array.max(initial=0))) <= EXACT_INTEGERS
    )
    are_floats = kind == "O" and set(map(type, array.flat)) <= {float}
    if is_small or are_floats or (kind == "f" and array.itemsize <= 8):
        return Table(np.require(array, np.float64, "A"), 1, is_single)
    cells: list[Any] = []
    try:
        for cell in array.flat:
            cells.append(to_exact(cell))
    except InputError as error:
        place = _place(name, is_single, *divmod(len(cells), dimension), dimension)
        raise InputError(
            f"{place}: {error}".replace("a rational number", "a real number")
        ) from None
    if all(not isinstance(each, Real) and nearest_double(each) == each for each in cells):
        return Table(np.array(list(map(nearest_double, cells))).reshape(array.shape), 1, is_single)
    return Table(np.fromiter(cells, object, len(cells)).reshape(array.shape), 1, is_single)


def table_of(name: str, value: Any, dimension: int) -> Table:
    """Points in the plane may come in any container that the library takes."""
    if dimension != 2 or (type(value) is np.ndarray and value.dtype.kind in "fiu"):
        return _any_table(name, value, dimension)
    is_single = is_one_point(value)
    try:
        return Table(*stored(to_coordinates([value] if is_single else value)), is_single)
    except NotRationalError:
        return _any_table(name, value, dimension)
    except InputError as error:
        message = f"{name}: {error}".replace(": point 0", "", is_single).replace(
            ": point", ", row", 1
        )
        raise InputError(message) from None


def require_finite(tables: dict[str, Table]) -> None:
    """Doubles are not looked at beforehand, since a filter leaves such a row open anyway."""
    for name, (values, _, is_single) in tables.items():
        if values.dtype != object and not np.isfinite(values).all():
            row, axis = np.argwhere(~np.isfinite(values))[0]
            place = _place(name, is_single, row, axis, values.shape[1])
            raise InputError(f"{place}: {values[row, axis]} is not finite")


def in_exact_numbers(tables: dict[str, Table]) -> list[NDArray[Any]]:
    require_finite(tables)
    found = []
    for values, denominator, _ in tables.values():
        cells = (
            each if isinstance(each, Real) else mpq(each) / denominator for each in values.flat
        )
        found.append(np.fromiter(cells, object, values.size).reshape(values.shape))
    return found


def in_one_kind(tables: dict[str, Table], may_scale: bool) -> list[NDArray[Any]]:
    """Return them all in doubles, or else all in exact numbers.

    If it `may_scale`, doubles may be the numbers times a common denominator.
    """
    common = max(each.denominator for each in tables.values()) if may_scale else 1

    def fits(values: NDArray[Any], denominator: int, _: bool) -> bool:
        if values.dtype == object or common % denominator:
            return False
        return denominator == common or bool(
            np.array_equal(values, np.trunc(values))
            and np.abs(values).max(initial=0) < EXACT_INTEGERS // (common // denominator)
        )

    if not all(fits(*each) for each in tables.values()):
        return in_exact_numbers(tables)
    return [v if below == common else v * (common // below) for v, below, _ in tables.values()]


def query_points(given: Any) -> tuple[Coordinates, bool]:
    """Return points to be located, which may hold Reals, and whether it was just one."""
    is_single = is_one_point(given)
    try:
        return to_coordinates([given] if is_single else given), is_single
    except NotRationalError:
        return from_scaled(Arguments({"the point": given}).tables(False)[0].copy()), is_single


class Arguments:
    """Named arguments, broadcast against each other. By default they are points in the plane."""

    def __init__(self, given: dict[str, Any], dimensions: Sequence[int] | None = None) -> None:
        sizes = dimensions or [2] * len(given)
        self.given = {
            name: table_of(name, value, size)
            for (name, value), size in zip(given.items(), sizes, strict=True)
        }
        self.single = all(each.is_single for each in self.given.values())
        lengths = {len(each.values) for each in self.given.values()} - {1}
        if len(lengths) > 1:
            found = (f"{name} has {len(each.values):,}" for name, each in self.given.items())
            raise InputError(f"the arrays must have one length, but {', '.join(found)}")
        self.count = lengths.pop() if lengths else 1

    def require_finite(self) -> None:
        require_finite(self.given)

    def has_reals(self) -> bool:
        exact = (each.values for each in self.given.values() if each.values.dtype == object)
        return any(Real in map(type, values.flat) for values in exact)

    def _broadcast(self, tables: list[NDArray[Any]]) -> list[NDArray[Any]]:
        return [
            each if len(each) == self.count else np.broadcast_to(each, (self.count, each.shape[1]))
            for each in tables
        ]

    def tables(self, may_scale: bool) -> list[NDArray[Any]]:
        """Return each argument as (count, d), as `in_one_kind` does."""
        return self._broadcast(in_one_kind(self.given, may_scale))

    def exact_tables(self) -> list[NDArray[Any]]:
        return self._broadcast(in_exact_numbers(self.given))

    def rows(self) -> Coordinates:
        """Return rational points in the plane, row by row."""
        self.require_finite()
        points = np.stack(self.tables(True), axis=1).reshape(-1, 2)
        return from_rationals(list(points.flat)) if points.dtype == object else from_scaled(points)

    def answer(self, signs: NDArray[np.int8]) -> Any:
        return int(signs[0]) if self.single else signs
