"""Points with what came with them, from any container that users hand in."""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arithmetic.numbers import Point
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites import coordinates
from ..kernel.sites.coordinates import (
    Coordinates,
    from_pairs,
    parts,
    require_room_for,
    stored,
    taken,
)
from ..kernel.sites.growing import store_for
from .columns import named_columns
from .containers import geometry_column, table_columns
from .geometries import as_geometry, is_a_geometry, keep_paths, outlines
from .source import Columns, Source, plain_value

MANY, MANY_TO_AN_ODD = 100, 4  # points; with fewer, it does not pay to keep the odd ones apart


class Points(Coordinates):
    """A read-only (n, 2) array of exact coordinates.

    It indexes like a numpy array and its entries are Fractions. `numpy.asarray(points, float)`
    gives the nearest doubles without making any Fraction. `heights` gives each point a z.

    >>> points = Points([("0.1", 2), (0.5, "1/3")])
    >>> points[1]
    (Fraction(1, 2), Fraction(1, 3))
    """

    __slots__ = ("_source",)
    _source: Source | None

    def __init__(self, points: Any, *, heights: Any = None) -> None:
        given = points if isinstance(points, Coordinates) else _convert(points)
        self._values, self._denominator, self._rest = parts(given)
        self._source = given._source if isinstance(given, Points) else None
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

    def __repr__(self) -> str:
        return f"<Points: {len(self):,} exact points>"

    def __reduce__(self) -> tuple[Any, ...]:
        return with_source, (coordinates.from_scaled(*stored(self)), self._source)


coordinates.to_coordinates.register(object, Points)


def with_source(points: Coordinates, source: Source | None) -> Points:
    copy = Points(points)
    copy._source = source
    return copy


def source_of(points: Points) -> Source:
    return points._source or Source()


def subset(points: Points, indices: IndexArray) -> Points:
    """Take some points with their attributes, but without anything that counts in indices."""
    old, rows = source_of(points), indices.tolist()
    columns: Columns = {
        name: each.take(indices) if hasattr(each, "take") else [each[at] for at in rows]
        for name, each in old.columns.items()
    }
    source = Source(crs=old.crs, is_geographic=old.is_geographic, loaded=columns, height=old.height)
    return with_source(taken(points, indices), source)


def extended(points: Points, more: Sequence[Point]) -> Points:
    """Append points that have no attributes."""
    if not more:
        return points
    added = [value for point in more for value in point]
    if len(points) < MANY_TO_AN_ODD * len(more) + MANY:
        return padded(points, coordinates.from_rationals(coordinates.rationals(points) + added))
    store = store_for(points)
    store.extend(coordinates.from_rationals(added))
    return padded(points, coordinates.joined(points, store.coordinates()))


def padded(points: Points, whole: Coordinates) -> Points:
    """Give some points' attributes to a longer list that starts with them."""
    if points._source is None:
        return Points(whole)
    columns: Columns = {
        name: [*each, *[None] * (len(whole) - len(points))]
        for name, each in points._source.columns.items()
    }
    return with_source(whole, replace(points._source, loaded=columns, labels=None, label_names=()))


def _convert(points: Any) -> Coordinates:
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
    source.holes = Points(_from_rows(given["holes"])) if "holes" in given else None
    return with_source(points, source)


def _unmasked(values: Any) -> NDArray[Any]:
    array = np.asarray(values)
    if array.dtype.names is None and array.ndim and np.ma.is_masked(values):
        raise InputError(f"point {np.argwhere(values.mask)[0][0]} is masked")
    return array


def _from_array(array: NDArray[Any]) -> Coordinates:
    if array.ndim == 1 and (array.dtype.kind == "O" or not len(array)):
        return _from_rows(array)
    if array.ndim != 2 or array.shape[1] != 2:
        hint = "; Points(xy, heights=z) takes a third column" * (array.shape[1:] == (3,))
        raise InputError(f"points must have shape (n, 2), not {array.shape}{hint}")
    return coordinates.from_array(array)


def _from_rows(rows: Iterable[Any]) -> Coordinates:
    return from_pairs(rows, _as_pair)


def _as_pair(row: Any) -> Any:
    """Unwrap a geometry of one point, or read a table's row by its labels, as the table is."""
    if is_a_geometry(row):
        (row,) = [each[:2] for path in outlines(row) for each in path.positions]
    if isinstance(row, str | bytes | Mapping | set):
        raise TypeError
    names = named_columns(list(map(str, row.index))) if hasattr(row, "iloc") else None
    return row if names is None else [row.iloc[at] for at in names]
