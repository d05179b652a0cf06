"""Finds the coordinates in tables and geometries: pandas, Arrow, shapely and their like."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .columns import axis_of, is_longitude, named_columns
from .errors import InputError, excerpt
from .source import WGS84, Source, free_name, path_segments

_DEPTHS = {"point": 0, "multipoint": 1, "linestring": 1, "linearring": 1, "multilinestring": 2,
           "polygon": 2, "multipolygon": 3}  # fmt: skip


class Position(NamedTuple):
    place: str  # where it stands, for an error
    x: Any
    y: Any
    z: Any
    properties: Mapping[Any, Any]
    step: int  # how many come before it on its line or ring
    is_in_a_ring: bool


def table_columns(table: Any) -> tuple[Any, Any, Source] | None:
    """Return the x and y of a data frame or a structured array, each in its own type."""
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
    x, y = columns or (0, 1)

    def column(at: int) -> Any:
        return table[labels[at]] if by_place is None else by_place[:, at]

    source = Source(labels=None if by_place is None else table.index)
    if [name.lower() for name in names] not in (["x", "y"], ["0", "1"]):
        source.notes.append(f"x is column {excerpt(names[x])}, and y is {excerpt(names[y])}")
    if is_longitude(names[x]):
        source.on_the_globe()
    others = [at for at in range(len(names)) if at not in (x, y)]
    for at in others:
        source.loaded[free_name(names[at], source.loaded)] = _own_copy(column(at))
    source.guess_height(list(source.loaded))
    _keep_labels(source)
    return column(x), column(y), source


def _own_copy(column: Any) -> Any:
    if hasattr(column, "iloc"):
        return column.array.copy()
    return column.to_pylist() if hasattr(column, "to_pylist") else np.array(column)


def _keep_labels(source: Source) -> None:
    """An index is data too, unless it only numbers the rows."""
    index = source.labels
    if index is not None and (any(index.names) or index.dtype.kind not in "iu"):
        for level, name in enumerate(index.names):
            name = free_name("index" if name is None else str(name), source.loaded)
            source.loaded[name] = index.get_level_values(level).array
            source.label_names += (name,)


def crs_name(crs: Any) -> str | None:
    """Return pyproj's system as AUTHORITY:CODE, or else as WKT."""
    if crs is None:
        return None
    code = crs.to_authority(min_confidence=70)
    name = ":".join(code) if code else str(crs.to_wkt())
    return WGS84 if name == "OGC:CRS84" else name


def geometry_column(table: Any) -> tuple[Any, Source] | None:
    """Return every position of a GeoDataFrame or a GeoSeries, and what its row holds."""
    if not (hasattr(type(table), "get_coordinates") and hasattr(type(table), "crs")):
        return None
    shapes = table.geometry.reset_index(drop=True)
    for row in np.flatnonzero(shapes.isna() | shapes.is_empty)[:1]:
        raise InputError(f"feature {row} has no position")
    found = shapes.get_coordinates(include_z=True)
    rows = found.index.to_numpy()
    source = Source(crs=crs_name(table.crs), labels=table.index[rows])
    if table.crs is not None and table.crs.is_geographic:
        source.on_the_globe()
    for at, name in enumerate(table.columns if table.ndim == 2 else ()):
        if name != table.geometry.name:
            source.loaded[free_name(str(name), source.loaded)] = table.iloc[:, at].array.take(rows)
    source.guess_height(list(source.loaded))
    if shapes.has_z.any():
        source.add_heights(found["z"].to_numpy())
    _keep_labels(source)
    if not shapes.geom_type.str.endswith("Point").all():
        source.segments = _segments([each for shape in shapes for each in positions(shape)])
    return found[["x", "y"]].to_numpy(), source


def positions(
    shape: Any, place: str = "the geometry", properties: Any = None
) -> Iterator[Position]:
    """Yield each position of a GeoJSON-like object, in order."""
    shape = getattr(shape, "__geo_interface__", shape)
    if not isinstance(shape, Mapping):
        raise InputError(f"{place} is {excerpt(shape)}, which has no position")
    kind = str(shape.get("type")).lower()
    if kind == "feature":
        own = shape.get("properties")
        own = own if isinstance(own, Mapping) else {}
        if "id" in shape:
            own = {free_name("id", map(str, own)): shape["id"], **own}
        yield from positions(shape.get("geometry"), place, own)
    elif kind in ("featurecollection", "geometrycollection"):
        key = "features" if kind == "featurecollection" else "geometries"
        for at, member in enumerate(_listed(shape.get(key), place)):
            yield from positions(
                member, f"feature {at}" if key == "features" else place, properties
            )
    elif kind in _DEPTHS:
        found = [(0, shape.get("coordinates"))]
        for _ in range(_DEPTHS[kind]):
            found = [member for _, each in found for member in enumerate(_listed(each, place))]
        is_ring = kind in ("polygon", "multipolygon", "linearring")
        for step, position in found:
            if not 2 <= len(numbers := _listed(position, place)) <= 4:
                raise InputError(f"{place}: {excerpt(position)} is not a position")
            x, y, z = [*numbers, None][:3]
            yield Position(place, x, y, z, properties or {}, step * ("point" not in kind), is_ring)
    else:
        raise InputError(f"{place} has the unknown type {excerpt(shape.get('type'))}")


def keep_properties(records: Sequence[Mapping[Any, Any]], source: Source) -> None:
    """Make columns of one record for each point. They are filled only when asked for."""
    names = list(dict.fromkeys(name for record in records for name in record))
    source.load = lambda: {str(name): [record.get(name) for record in records] for name in names}
    source.guess_height(list(map(str, names)))


def keep_positions(found: Sequence[Position], source: Source) -> None:
    keep_properties([each.properties for each in found], source)
    source.add_heights([each.z for each in found])
    source.segments = _segments(found)


def _segments(found: Sequence[Position]) -> Any:
    steps, closed = [each.step for each in found], [each.is_in_a_ring for each in found]
    return path_segments(steps, closed, [(each.x, each.y) for each in found])


def _listed(members: Any, place: str) -> Any:
    if not isinstance(members, list | tuple):
        raise InputError(f"{place}: expected an array but found {excerpt(members)}")
    return members
