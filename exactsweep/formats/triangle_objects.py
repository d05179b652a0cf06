"""Triangles as other libraries hold them."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ..checks.listings import Listing
from ..kernel.errors import InputError
from ..tables.geometries import HOLE, POINTS, is_list, outlines

Part = list[list[Any]]  # a polygon's closed rings, or one line; each a list of pairs


def listing_of(given: Any) -> Listing:
    if hasattr(given, "simplices"):
        return Listing(given.simplices)
    if hasattr(given, "get_masked_triangles"):
        return Listing(given.get_masked_triangles())
    if isinstance(given, Mapping) and "type" not in given:
        if not given.keys() & {"triangles", "simplices", "vertices"}:
            raise InputError('a dict of triangles needs the key "triangles"')
        rows = given.get("triangles", given.get("simplices", []))
        return Listing(rows, vertices=given.get("vertices"))
    if isinstance(given, Mapping) or hasattr(given, "__geo_interface__"):
        return faces_of(parts_of(given))
    if getattr(given, "triangles", None) is not None:
        return Listing(given.triangles)
    if not np.iterable(given) or isinstance(given, str | bytes):
        return Listing(given)
    given = given if hasattr(given, "__array__") else list(given)
    rows = given if isinstance(given, list) else np.asarray(given)
    first: Any = rows[0] if len(rows) else 0
    if hasattr(first, "__geo_interface__") or isinstance(first, Mapping):
        return faces_of(part for each in rows for part in parts_of(each))
    if isinstance(first, set | frozenset):
        return Listing([list(row) if isinstance(row, set | frozenset) else row for row in rows])
    if not is_list(first) or not len(first) or not (len(first) == 6 or is_list(first[0])):
        return Listing(given)
    return faces_of([_corners(at, row)] for at, row in enumerate(rows))


def parts_of(shape: Any) -> list[Part]:
    """Return each polygon's rings, or a line. A feature with no geometry has none."""
    if isinstance(shape, Mapping) and isinstance(shape.get("features"), list):
        return [part for feature in shape["features"] for part in parts_of(feature)]
    parts: list[Part] = []
    is_void = isinstance(shape, Mapping) and not shape.get("geometry", True)
    for each in () if is_void else outlines(shape):
        if each.kind == POINTS:
            raise InputError(f"expected polygons, but {each.place} is a point")
        parts += [[]] * (each.kind != HOLE or not parts)
        parts[-1].append([(position[0], position[1]) for position in each.positions])
    return parts


def _corners(at: int, row: Any) -> list[Any]:
    if is_list(row) and len(row) == 6 and not is_list(row[0]):
        return [(row[0], row[1]), (row[2], row[3]), (row[4], row[5])]
    if is_list(row) and len(row) > 2 and all(is_list(p) and len(p) in (2, 3) for p in row):
        return [(p[0], p[1]) for p in row]
    raise InputError(f"triangles, row {at}: expected three corners, or six coordinates")


def faces_of(parts: Iterable[Part]) -> Listing:
    """A ring with more corners is fanned, and a line of two is an edge."""
    corners: list[Any] = []
    triangles, edges = [], []
    for at, part in enumerate(parts):
        if len(part) > 1:
            raise InputError(f"polygon {at} has a hole, so it is no triangle")
        for path in part:
            first = len(corners)
            corners += path[:-1] if len(path) > 3 and path[0] == path[-1] else path
            if len(corners) - first == 1:
                raise InputError(f"geometry {at} is a point, and no triangle")
            if len(corners) - first == 2:
                edges.append([first, first + 1])
            triangles += [[first, k, k + 1] for k in range(first + 1, len(corners) - 1)]
    return Listing(triangles, edges or None, vertices=corners)
