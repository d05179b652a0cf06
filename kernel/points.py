"""Exact coordinates in input order, held compactly."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np
from gmpy2 import lcm, mpq
from numpy.typing import DTypeLike, NDArray

from .arrays import FloatArray, IndexArray, read_only
from .columns import named_columns
from .containers import geometry_column, table_columns
from .doubles import sizes
from .environment import require_standard_arithmetic
from .errors import InputError, excerpt
from .geometries import as_geometry, is_a_geometry, keep_paths, outlines
from .numbers import Point, Rational, nearest_double, to_fraction, to_rational
from .source import Columns, Source, plain_value

EXACT_INTEGERS = 2**53  # doubles hold every integer up to here
MAX_POINTS = 2**31 // 12  # half-edges are numbered in 32 bits


class Points:
    """A read-only (n, 2) array of exact coordinates.

    It indexes like a numpy array and its entries are Fractions. `numpy.asarray(points, float)`
    gives the nearest doubles without making any Fraction. `heights` gives each point one.

    >>> points = Points([("0.1", 2), (0.5, "1/3")])
    >>> points[1]
    (Fraction(1, 2), Fraction(1, 3))
    """

    # A coordinate is its entry in _values over _denominator. The entries are doubles wherever one
    # denominator allows it, and gmpy2 rationals otherwise.
    __slots__ = ("_denominator", "_source", "_values")
    _values: NDArray[Any]
    _denominator: int
    _source: Source | None

    def __init__(self, points: Any, *, heights: Any = None) -> None:
        require_standard_arithmetic()
        given = points if isinstance(points, Points) else _convert(points)
        self._values, self._denominator = given._values, given._denominator
        self._source = given._source
        if heights is not None:
            try:
                values: FloatArray = np.ma.array(heights, float).filled(np.nan)
            except (TypeError, ValueError, OverflowError):
                raise InputError(f"the heights must be numbers, not {excerpt(heights)}") from None
            if values.shape != (len(self),):
                raise InputError(f"the heights have shape {values.shape}, not ({len(self)},)")
            old = source_of(self)
            self._source = replace(old, loaded=dict(old.columns), load=None)
            self._source.add_heights(values)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was chosen or assumed in reading these points."""
        source = source_of(self)
        return *source.notes, *source.height_remarks()

    @property
    def crs(self) -> str | None:
        """The coordinate reference system, as pyproj takes it, if the source named one."""
        return source_of(self).crs

    @property
    def attributes(self) -> dict[str, list[Any]]:
        """The source's other columns or properties: for each name, a value for each point."""
        columns = source_of(self).columns
        return {name: list(map(plain_value, values)) for name, values in columns.items()}

    @property
    def heights(self) -> FloatArray | None:
        """float64 (n,): the third coordinates, if the source had any. NaN where one is missing."""
        source = source_of(self)
        if source.height is None:
            return None
        values = map(plain_value, source.columns[source.height])
        numbers = [each if isinstance(each, Real | Decimal) else math.nan for each in values]
        return np.array(numbers, float)

    @property
    def segments(self) -> IndexArray | None:
        """int32 (k, 2): the segments that the source listed, or the sides of its geometries."""
        return source_of(self).segments

    @property
    def holes(self) -> "Points | None":
        """The hole points of a .poly file."""
        found: Points | None = source_of(self).holes
        return found

    @property
    def triangles(self) -> IndexArray | None:
        """int32 (m, 3): the faces that a mesh file listed, fanned into triangles."""
        return source_of(self).triangles

    def __len__(self) -> int:
        return len(self._values)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self), 2

    def __getitem__(self, key: Any) -> Any:
        require_standard_arithmetic()
        chosen = self._values[key]
        if not isinstance(chosen, np.ndarray):
            return self._fraction(chosen)
        if isinstance(key, int | np.integer):
            return tuple(map(self._fraction, chosen))
        return np.frompyfunc(self._fraction, 1, 1)(chosen)

    def _fraction(self, value: Any) -> Fraction:
        return to_fraction(mpq(value) / self._denominator)

    def __iter__(self) -> Iterator[tuple[Fraction, Fraction]]:
        return (self[index] for index in range(len(self)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        require_standard_arithmetic()
        if dtype is None or np.dtype(dtype).kind != "f":
            return np.asarray(self[:], dtype)
        if self._values.dtype == object:
            doubles = np.frompyfunc(nearest_double, 1, 1)(self._values)
            return np.asarray(doubles, dtype)
        return np.asarray(self._values / self._denominator, dtype)

    def astype(self, dtype: DTypeLike) -> NDArray[Any]:
        return self.__array__(dtype)

    def tolist(self) -> list[list[Fraction]]:
        return [list(point) for point in self]

    def __eq__(self, other: object) -> bool:
        try:
            return self.tolist() == Points(other).tolist()
        except InputError:
            return NotImplemented

    def __repr__(self) -> str:
        return f"<Points: {len(self):,} exact points>"

    def __reduce__(self) -> tuple[Any, ...]:
        if self._source is not None:
            return with_source, (with_source(self, None), self._source)
        if self._values.dtype == object:
            return Points, (self.tolist(),)
        return from_scaled, (self._values, self._denominator)


def require_room_for(count: int) -> None:
    if count > MAX_POINTS:
        raise InputError(f"{count:,} points are more than the limit of {MAX_POINTS:,}")


def from_scaled(values: NDArray[Any], denominator: int = 1) -> Points:
    """Wrap finite doubles (or rationals) over a denominator that is itself a double."""
    require_standard_arithmetic()
    require_room_for(len(values))
    points = Points.__new__(Points)
    points._values, points._denominator = read_only(values), denominator
    points._source = None
    return points


def with_source(points: Points, source: Source | None) -> Points:
    copy = Points(points)
    copy._source = source
    return copy


def source_of(points: Points) -> Source:
    return points._source or Source()


def stored(points: Points) -> tuple[NDArray[Any], int]:
    """Return the values and the denominator that from_scaled takes."""
    require_standard_arithmetic()
    return points._values, points._denominator


def exact_point(points: Points, index: int) -> Point:
    require_standard_arithmetic()
    x, y = points._values[index]
    return mpq(x) / points._denominator, mpq(y) / points._denominator


def _rationals(points: Points) -> list[Rational]:
    """Return x, y, x, y, …, as from_rationals takes them."""
    values, denominator = stored(points)
    scaled = list(map(mpq, values.reshape(-1).tolist()))
    return scaled if denominator == 1 else [value / denominator for value in scaled]


def exact_points(points: Points) -> list[Point]:
    coordinates = _rationals(points)
    return list(zip(coordinates[::2], coordinates[1::2], strict=True))


def taken(points: Points, indices: NDArray[Any]) -> Points:
    return from_scaled(points._values.take(indices, axis=0), points._denominator)


def subset(points: Points, indices: IndexArray) -> Points:
    """Take some points with their attributes, but without anything that counts in indices."""
    old, rows = source_of(points), indices.tolist()
    columns: Columns = {name: [each[at] for at in rows] for name, each in old.columns.items()}
    source = Source(crs=old.crs, is_geographic=old.is_geographic, loaded=columns, height=old.height)
    return with_source(taken(points, indices), source)


def extended(points: Points, more: Sequence[Point]) -> Points:
    """Append points that have no attributes."""
    if not more:
        return points
    whole = from_rationals(_rationals(points) + [value for point in more for value in point])
    if points._source is None:
        return whole
    columns: Columns = {
        name: [*each, *[None] * len(more)] for name, each in points._source.columns.items()
    }
    return with_source(whole, replace(points._source, loaded=columns, labels=None, label_names=()))


def nearest_doubles(points: Points) -> Points | None:
    """Return the points rounded to doubles, or None if they are doubles or overflow them."""
    if points._denominator == 1 and points._values.dtype != object:
        return None
    doubles = np.asarray(points, float)
    return from_scaled(doubles) if np.isfinite(doubles).all() else None


def from_rationals(coordinates: Sequence[Rational]) -> Points:
    """Make points from x0, y0, x1, y1, …, as doubles over one denominator if that is exact."""
    denominator = 1
    for each in {value.denominator for value in coordinates}:
        denominator = lcm(denominator, each)
        if denominator > EXACT_INTEGERS:
            break
    else:
        if max(map(abs, coordinates), default=0) * denominator <= EXACT_INTEGERS:
            scaled = [int(value * denominator) for value in coordinates]
            return from_scaled(np.array(scaled, np.float64).reshape(-1, 2), int(denominator))
    if all(nearest_double(value) == value for value in reversed(coordinates)):  # added ones first
        return from_scaled(np.array(list(map(nearest_double, coordinates))).reshape(-1, 2))
    return from_scaled(np.fromiter(coordinates, object, len(coordinates)).reshape(-1, 2))


def _from_doubles(values: FloatArray) -> Points:
    if math.isnan(sizes(values)[1]):
        index, axis = np.argwhere(~np.isfinite(values))[0]
        raise InputError(f"point {index}, {'xy'[axis]}: {values[index, axis]} is not finite")
    return from_scaled(values)


def _convert(points: Any) -> Points:
    with suppress(TypeError):  # it has no length
        require_room_for(0 if isinstance(points, str | bytes) else len(points))
    if type(points) is np.ndarray and points.dtype.names is None and points.dtype != object:
        return _from_array(points)
    if columns := table_columns(points):
        x, y = map(_unmasked, columns[:2])
        # Stacking integers beside floats would round them.
        alike = x.dtype == y.dtype
        found = (
            _from_array(np.column_stack([x, y])) if alike else _from_rows(zip(x, y, strict=True))
        )
        return with_source(found, columns[2])
    if shapes := geometry_column(points):
        return with_source(_from_array(shapes[0]), shapes[1])
    if isinstance(points, Mapping) and "vertices" in points:
        return _from_triangle_dict(points)
    if (shape := as_geometry(points)) is not None:
        return _from_geometry(shape)
    if isinstance(points, np.ndarray):
        return _from_array(_unmasked(points))
    if isinstance(points, str | bytes | Mapping) or not isinstance(points, Iterable):
        raise InputError(
            f"points must be (x, y) pairs, not {excerpt(points)}; read_points reads a file"
        )
    return _from_rows(points)


def _from_geometry(shape: Any) -> Points:
    found = list(outlines(shape, source := Source()))
    places = [(each[0], each[1]) for path in found for each in path.positions]
    keep_paths(found, places, source)
    return with_source(_from_rows(places), source)


def _from_triangle_dict(given: Mapping[str, Any]) -> Points:
    """Read the dict that the `triangle` package takes and gives."""
    points, source = _from_rows(given["vertices"]), Source(is_constrained="segments" in given)
    for name, width in (("segments", 2), ("triangles", 3)):
        try:
            rows = [[int(str(each)) for each in row] for row in given.get(name, ())]
        except (TypeError, ValueError):
            rows = [[]]
        if any(len(row) != width or not 0 <= min(row) <= max(row) < len(points) for row in rows):
            raise InputError(f"the {name} must be rows of {width} indices of the vertices, from 0")
        setattr(source, name, np.array(rows, np.int32) if rows else None)
    source.holes = _from_rows(given["holes"]) if "holes" in given else None
    return with_source(points, source)


def _unmasked(values: Any) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.names is None and array.ndim and np.ma.is_masked(values):
        raise InputError(f"point {np.argwhere(values.mask)[0][0]} is masked")
    return array


def _from_array(array: NDArray[Any]) -> Points:
    if array.ndim == 1 and (array.dtype.kind == "O" or not len(array)):
        return _from_rows(array)
    if array.ndim != 2 or array.shape[1] != 2:
        hint = "; Points(xy, heights=z) takes a third column" * (array.shape[1:] == (3,))
        raise InputError(f"points must have shape (n, 2), not {array.shape}{hint}")
    if array.dtype.kind == "f" and array.itemsize <= 8:
        return _from_doubles(array.astype(np.float64, order="C"))
    if array.dtype.kind in "iu":
        largest = max(-int(array.min(initial=0)), int(array.max(initial=0)))
        if largest <= EXACT_INTEGERS:
            return from_scaled(array.astype(np.float64, order="C"))
    return _from_rows(array)


def _labelled(row: Any) -> Any:
    """Read a row of a pandas table by its labels, as the table is."""
    names = named_columns(list(map(str, row.index))) if hasattr(row, "iloc") else None
    return row if names is None else [row.iloc[at] for at in names]


def _from_rows(rows: Iterable[Any]) -> Points:
    cells: list[object] = []
    for index, row in enumerate(rows):
        try:
            if type(row) not in (tuple, list):
                if is_a_geometry(row):
                    (row,) = [each[:2] for path in outlines(row) for each in path.positions]
                if isinstance(row, str | bytes | Mapping | set):
                    raise TypeError
                row = _labelled(row)
            x, y = row
        except (TypeError, ValueError):
            raise InputError(f"point {index}: {excerpt(row)} is not an (x, y) pair") from None
        cells += x, y
    if set(map(type, cells)) <= {float, np.float64}:
        return _from_doubles(np.array(cells, np.float64).reshape(-1, 2))
    coordinates: list[Rational] = []
    try:
        for cell in cells:
            coordinates.append(to_rational(cell))
    except InputError as error:
        index, axis = divmod(len(coordinates), 2)
        raise InputError(f"point {index}, {'xy'[axis]}: {error}") from None
    return from_rationals(coordinates)
