"""Finds the coordinates in tables: pandas, geopandas, Arrow and their like."""

from typing import Any

import numpy as np

from ..kernel.errors import InputError, excerpt
from .columns import axis_of, is_longitude, named_columns
from .geometries import outlines, paths_of, segments_of
from .source import Source, free_name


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


def geometry_column(table: Any) -> tuple[Any, Source] | None:
    """Return every position of a GeoDataFrame or a GeoSeries, and what its row holds."""
    if not (hasattr(type(table), "get_coordinates") and hasattr(type(table), "crs")):
        return None
    shapes = table.geometry.reset_index(drop=True)
    for row in np.flatnonzero(shapes.isna() | shapes.is_empty)[:1]:
        raise InputError(f"feature {row} has no position")
    found = shapes.get_coordinates(include_z=True)
    rows, places = found.index.to_numpy(), found[["x", "y"]].to_numpy()
    source = Source(labels=table.index[rows])
    source.name_system(table.crs)
    for at, name in enumerate(table.columns if table.ndim == 2 else ()):
        if name != table.geometry.name:
            source.loaded[free_name(str(name), source.loaded)] = table.iloc[:, at].array.take(rows)
    source.guess_height(list(source.loaded))
    if shapes.has_z.any():
        source.add_heights(found["z"].to_numpy())
    _keep_labels(source)
    if not shapes.geom_type.str.endswith("Point").all():
        paths = [path for at, shape in enumerate(shapes) for path in outlines(shape, member=at)]
        source.segments, source.paths = segments_of(paths, places.tolist()), paths_of(paths)
    else:
        sizes = np.bincount(rows)
        source.paths = np.column_stack([0 * sizes, sizes, np.arange(len(sizes))]).astype(np.int32)
    return places, source
