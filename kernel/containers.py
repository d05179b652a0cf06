"""Finds the coordinates in tables and geometries: pandas, Arrow, shapely and their like."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from .columns import axis_of, named_columns
from .errors import InputError, excerpt

_DEPTHS = {"point": 0, "multipoint": 1, "linestring": 1, "linearring": 1, "multilinestring": 2,
           "polygon": 2, "multipolygon": 3}  # fmt: skip


def table_columns(table: Any) -> tuple[Any, Any] | None:
    """Return the x and y of a data frame or a structured array, each in its own number type."""
    if isinstance(table, np.ndarray):
        labels = list(table.dtype.names or ()) if table.ndim == 1 else []
    else:
        # An Arrow table's `columns` are its data. Any column of a data frame is an attribute too.
        naming = "column_names" if hasattr(type(table), "column_names") else "columns"
        labels = list(getattr(table, naming, ()))
    if not labels or hasattr(table, "__geo_interface__"):
        return None
    names, hint = list(map(str, labels)), "pass just the two columns, x first"
    columns = named_columns(names, hint)
    if columns is None and (len(names) != 2 or axis_of(names[0]) == 1 or axis_of(names[1]) == 0):
        raise InputError(f"no two of the columns {excerpt(names)} are named as x and y; {hint}")
    by_place = getattr(table, "iloc", None)
    if by_place is None and not columns and names[0] == names[1]:
        raise InputError(f"both columns are named {excerpt(names[0])}; name them x and y")
    x, y = (table[labels[at]] if by_place is None else by_place[:, at] for at in columns or (0, 1))
    return x, y


def positions(shape: Any, place: str = "the geometry") -> Iterator[tuple[str, Any, Any]]:
    """Yield each position of a GeoJSON-like object, in order: where it stands, its x and its y."""
    shape = getattr(shape, "__geo_interface__", shape)
    if not isinstance(shape, Mapping):
        raise InputError(f"{place} is {excerpt(shape)}, which has no position")
    kind = str(shape.get("type")).lower()
    if kind == "feature":
        yield from positions(shape.get("geometry"), place)
    elif kind in ("featurecollection", "geometrycollection"):
        key = "features" if kind == "featurecollection" else "geometries"
        for at, member in enumerate(_listed(shape.get(key), place)):
            yield from positions(member, f"feature {at}" if key == "features" else place)
    elif kind in _DEPTHS:
        found = [shape.get("coordinates")]
        for _ in range(_DEPTHS[kind]):
            found = [member for each in found for member in _listed(each, place)]
        for position in found:
            if not 2 <= len(_listed(position, place)) <= 4:
                raise InputError(f"{place}: {excerpt(position)} is not a position")
            yield place, position[0], position[1]  # type: ignore[index]
    else:
        raise InputError(f"{place} has the unknown type {excerpt(shape.get('type'))}")


def _listed(members: Any, place: str) -> Any:
    if not isinstance(members, list | tuple):
        raise InputError(f"{place}: expected an array but found {excerpt(members)}")
    return members
