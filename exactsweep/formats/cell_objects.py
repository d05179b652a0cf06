"""Cells as other libraries hold them, or write them."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..checks.cells.outlines import Outlines
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..kernel.sites.coordinates import exact_points, nearest_doubles
from ..mesh.chains import Ring, twice_area, winding
from ..tables.geometries import is_list
from ..tables.points import Points
from .json_points import parse_json
from .text import MAX_NESTING, decode
from .triangle_objects import parts_of

POLYGON, MULTIPOLYGON = 3, 6  # shapely's type numbers


def parse_cells(content: bytes) -> tuple[Any, Any]:
    """Return the cells of a JSON, GeoJSON or WKT file, and its box if it has one."""
    text = decode(content).strip()
    if not text.startswith(("{", "[")):
        shapes = wkt_shapes(text)
        return shapes[0] if len(shapes) == 1 else shapes, None
    document = parse_json(text)
    if isinstance(document, list):
        return document, None
    if "cells" not in document and "type" not in document:
        raise InputError('expected an array of cells, GeoJSON, or an object with "cells"')
    return document.get("cells", document), document.get("box", document.get("bbox"))


def outlines_of(cells: Any) -> Outlines:
    shapely = optional_module("shapely")
    cells = parse_cells(cells.encode())[0] if isinstance(cells, str) else cells
    cells = cells.to_shapely() if hasattr(cells, "centroids") else getattr(cells, "geometry", cells)
    is_ordered = not isinstance(cells, shapely.Geometry)
    if isinstance(cells, Mapping) and isinstance(cells.get("features"), list):
        cells = _by_site(cells["features"])
    elif isinstance(cells, Mapping) and "type" in cells:
        cells, is_ordered = cells.get("geometries", [cells]), False
    elif not is_ordered:
        cells = shapely.get_parts(cells)
    if isinstance(cells, str | bytes | Mapping) or not np.iterable(cells):
        raise InputError(
            f"cells must be a sequence with a cell for each point, not {excerpt(cells)}"
        )
    given = np.fromiter((_from_wkt(c) if isinstance(c, str) else c for c in cells), object)
    outlines = Outlines(given.copy(), is_ordered=is_ordered)
    is_shape = shapely.is_geometry(given)
    kinds = shapely.get_type_id(np.where(is_shape, given, np.array(None)))
    for at in np.flatnonzero(is_shape & ~np.isin(kinds, (POLYGON, MULTIPOLYGON))).tolist():
        parts = shapely.get_parts(shapely.get_parts(given[at]))  # clipping may leave lines
        outlines.shapes[at] = shapely.MultiPolygon(
            parts[shapely.get_type_id(parts) == POLYGON].tolist()
        )
    for at in np.flatnonzero(~is_shape).tolist():
        try:
            _take(outlines, at, given[at])
        except InputError as error:
            if not re.search("not finite|'-?(NaN|Infinity)'", str(error)):
                raise InputError(f"cell {at}: {error}") from None
            outlines.unreadable.add(at)
            outlines.shapes[at] = shapely.Polygon()
    if not np.isfinite(shapely.get_coordinates(outlines.shapes)).all():
        corners, owners = shapely.get_coordinates(outlines.shapes, return_index=True)
        outlines.unreadable.update(owners[~np.isfinite(corners).all(axis=1)].tolist())
        outlines.shapes[list(outlines.unreadable)] = shapely.Polygon()
    return outlines


def wkt_shapes(text: str) -> list[Any]:
    """Cells come in bulk, and as doubles, so GEOS reads them."""
    shapely, brackets = optional_module("shapely"), re.findall("[()]", text)
    if np.cumsum(np.where(np.array(brackets, str) == "(", 1, -1)).max(initial=0) > MAX_NESTING:
        raise InputError(f"the WKT is nested more than {MAX_NESTING} deep")
    parts = re.split(r"(?i)(?:(?<=\))|(?<=EMPTY))\s*+(?=[a-z])", text.strip())
    try:
        with np.errstate(all="ignore"):
            return list(shapely.from_wkt([re.sub(r"(?i)^SRID=\d+;", "", p) for p in parts if p]))
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError) as error:
        reason = " ".join(str(error).split())[:160]  # GEOS quotes the input, at any length
        raise InputError(f"expected GeoJSON or WKT, but: {reason}") from None


def _from_wkt(text: str) -> Any:
    return optional_module("shapely").GeometryCollection(wkt_shapes(text))


def _by_site(features: list[Any]) -> list[Any]:
    """Our own GeoJSON leaves duplicates out, and names each feature's site."""
    try:
        sites = [int(feature["properties"]["site"]) for feature in features]
    except (KeyError, TypeError, ValueError):
        return features
    if len(set(sites)) < len(sites) or not all(
        0 <= site < 1000 * len(sites) + 1000 for site in sites
    ):
        return features
    named = dict(zip(sites, features, strict=True))
    return [named.get(site) for site in range(max(sites, default=-1) + 1)]


def _take(outlines: Outlines, at: int, cell: Any) -> None:
    shapely = optional_module("shapely")
    if isinstance(cell, Mapping) or hasattr(cell, "__geo_interface__"):
        paths = [path for part in parts_of(cell) for path in part]
    else:
        paths = [] if cell is None else _paths(cell, 3)
    listed = [ring for ring in map(Points, paths) if len(ring) > 2]
    polygons = _nested([exact_points(ring) for ring in listed])
    doubles = [[Points(ring).astype(float) for ring in polygon] for polygon in polygons]
    if not all(np.isfinite(ring).all() for polygon in doubles for ring in polygon):
        raise InputError("a corner is not finite as a double")
    parts = [shapely.Polygon(shell, holes) for shell, *holes in doubles]
    outlines.shapes[at] = parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)
    if any(nearest_doubles(ring) is not None for ring in listed):
        outlines.exact[at] = polygons


def _paths(value: Any, depth: int) -> list[Any]:
    """Return the rings of a ring, of a list of them, or of a list of such lists."""
    if not (depth and is_list(value) and all(map(is_list, value))):
        raise InputError(f"{excerpt(value)} is neither a ring of (x, y) pairs nor a list of rings")
    if len(value) and len(value[0]) and not is_list(value[0][0]):
        return [[p[:2] if len(p) == 3 else p for p in value]]
    return [path for each in value for path in _paths(each, depth - 1)]


def _nested(rings: list[Ring]) -> list[list[Ring]]:
    """A ring within the shell before it, and in none of its holes, is a hole too."""
    polygons: list[list[Ring]] = []
    for ring in rings:
        shell, *holes = polygons[-1] if polygons else [[]]
        is_hole = abs(twice_area(ring)) < abs(twice_area(shell)) and _is_within(ring, shell)
        if is_hole and not any(_is_within(ring, hole) for hole in holes):
            polygons[-1].append(ring)
        else:
            polygons.append([ring])
    return polygons


def _is_within(ring: Ring, other: Ring) -> bool:
    """Rings may touch at a corner, so most corners decide."""
    some = list(dict.fromkeys(ring))[:5]
    return 2 * sum(winding(other, corner) != 0 for corner in some) > len(some)
