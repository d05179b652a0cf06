"""The one walk through geometries: shapely's, GeoJSON's, nested lists, and parsed WKT."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ..kernel.arrays import NONE, IndexArray
from ..kernel.constructions import rings_of
from ..kernel.errors import InputError, excerpt
from .source import Source, free_name

POINTS, LINE, SHELL, HOLE = KINDS = "points", "line", "shell", "hole"
_SINGLES = {"point": POINTS, "linestring": LINE, "linearring": SHELL, "polygon": SHELL}
PLACE = object()  # under this key, a parser may say where a geometry stands
_FEATURE_ID = object()  # its name is chosen once all properties are known


class Outline(NamedTuple):
    """Some points, a line or a ring. A hole follows its shell."""

    kind: str
    positions: Sequence[Sequence[Any]]  # x, y and perhaps a height, as they were given
    place: str  # where it stands, for an error
    properties: Mapping[Any, Any]
    member: int = NONE  # its feature, or its part of a lone geometry; NONE if each point is one


def is_list(value: Any) -> bool:
    return isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim > 0)


def is_a_geometry(given: Any) -> bool:
    has_interface = hasattr(type(given), "__geo_interface__") or hasattr(given, "__geo_interface__")
    return has_interface or (isinstance(given, Mapping) and "type" in given)


def as_geometry(given: Any) -> Any:
    """Return one geometry for one or several, or for nested lists of pairs; else None.

    In such lists, two pairs are a segment and more are a ring.
    """
    if is_a_geometry(given):
        return given
    depth, first = 0, given
    while depth < 5 and is_list(first) and len(first):
        depth, first = depth + 1, first[0]
    if depth == 1 and is_a_geometry(first) and all(g is None or is_a_geometry(g) for g in given):
        return {"type": "GeometryCollection", "geometries": given, PLACE: "point {}"}
    if depth == 3 and all(is_list(path) and len(path) == 2 for path in given):
        return {"type": "MultiLineString", "coordinates": given}
    kinds = {3: "Polygon", 4: "MultiPolygon"}
    return {"type": kinds[depth], "coordinates": given} if depth in kinds else None


def _as_mapping(shape: Any) -> Any:
    """shapely's own mapping takes a measure for a height, and fails on an empty member."""
    shapely = sys.modules.get("shapely")
    if shapely is None or not isinstance(shape, shapely.Geometry):
        return getattr(shape, "__geo_interface__", shape)
    code = shapely.get_srid(shape)
    found: Any = {"type": shape.geom_type} | ({"crs": f"EPSG:{code}"} if code else {})
    if shape.geom_type == "GeometryCollection" or shape.geom_type[5:] in ("Polygon", "LineString"):
        parts = shapely.get_parts(shape)
        return found | {"type": "GeometryCollection", "geometries": parts[~shapely.is_empty(parts)]}
    rings = shapely.get_rings(shape) if shape.geom_type == "Polygon" else [shape]
    paths = [shapely.get_coordinates(ring, include_z=shape.has_z).tolist() for ring in rings]
    own = paths if shape.geom_type == "Polygon" else paths[0]
    return found | {"coordinates": own[0] if own and shape.geom_type == "Point" else own}


def _system_in(member: Any) -> str | None:
    """Read the `crs` member of GeoJSON's 2008 specification, which GDAL still writes."""
    details = member.get("properties") if isinstance(member, Mapping) else {"name": member}
    if not isinstance(details, Mapping):
        return None
    name = f"EPSG:{details['code']}" if "code" in details else details.get("name")
    return name if isinstance(name, str) else None


def outlines(
    shape: Any,
    source: Source | None = None,
    place: str = "the geometry",
    own: Any = None,
    member: int = NONE,
) -> Iterator[Outline]:
    """Yield the parts of a geometry, in order. `source` is told of any system that they name."""
    if not isinstance(shape := _as_mapping(shape), Mapping):
        raise InputError(f"{place} is {excerpt(shape)}, which has no position")
    kind, place = str(shape.get("type")).lower(), shape.get(PLACE, place)
    if source is not None and (name := _system_in(shape.get("crs"))):
        source.name_system(name, place)
    if kind == "feature":
        own = shape["properties"] if isinstance(shape.get("properties"), Mapping) else {}
        own = {_FEATURE_ID: shape["id"], **own} if "id" in shape else own
        if shape.get("geometry") is None:
            raise InputError(f"{place.replace('the geometry', 'feature 0')} has no geometry")
        yield from outlines(shape["geometry"], source, place, own, max(member, 0))
    elif kind in ("featurecollection", "geometrycollection"):
        key = "features" if kind == "featurecollection" else "geometries"
        for at, part in enumerate(_listed(shape.get(key), place)):
            its = f"feature {at}" if key == "features" else place.replace("{}", str(at))
            yield from outlines(part, source, its, own, at if member == NONE else member)
        if source is not None and member == NONE:
            source.member_count = len(shape[key])
    elif (single := kind.removeprefix("multi")) in _SINGLES:
        given = _listed(shape.get("coordinates"), place)
        parts = given if single != kind else [given]
        for number, part in enumerate([parts] if single == "point" else parts):
            number = member if member != NONE or single == "point" else number
            for at, path in enumerate(_listed(part, place) if single == "polygon" else [part]):
                for position in _listed(path, place):
                    if not 2 <= len(_listed(position, place)) <= 4:
                        raise InputError(f"{place}: {excerpt(position)} is not a position")
                if len(path):
                    yield Outline(HOLE if at else _SINGLES[single], path, place, own or {}, number)
    else:
        raise InputError(f"{place} has the unknown type {excerpt(shape.get('type'))}")


def _listed(members: Any, place: str) -> Any:
    if not is_list(members):
        raise InputError(f"{place}: expected an array but found {excerpt(members)}")
    return members


@rings_of.register(object)
def _rings_of(polygon: Any) -> list[list[Any]]:
    if (shape := as_geometry(polygon)) is None:
        return [[polygon]]
    parts: list[list[Any]] = []
    for each in outlines(shape):
        ring = [position[:2] for position in each.positions]
        if each.kind == POINTS or (each.kind == LINE and tuple(ring[0]) != tuple(ring[-1])):
            raise InputError(f"{each.place} is no polygon and no ring")
        parts += [[]] * (each.kind != HOLE)
        parts[-1].append(ring)
    return parts


def keep_properties(records: Sequence[Mapping[Any, Any]], source: Source) -> None:
    """Make columns of one record for each point. They are filled only when asked for."""
    names = {key: str(key) for record in records for key in record}
    if _FEATURE_ID in names:
        names[_FEATURE_ID] = free_name("id", names.values())
    source.load = lambda: {name: [each.get(key) for each in records] for key, name in names.items()}
    source.guess_height(list(names.values()))


def keep_paths(
    found: Sequence[Outline],
    places: Sequence[Any],
    source: Source,
    height: Callable[[Any], Any] = lambda z: z,
) -> None:
    """Keep the properties, the heights and the segments. `places` are the positions' values."""
    keep_properties([each.properties for each in found for _ in each.positions], source)
    every = (position for each in found for position in each.positions)
    source.add_heights([height(each[2]) if len(each) > 2 else None for each in every])
    source.segments, source.paths = segments_of(found, places), paths_of(found)


def paths_of(found: Sequence[Outline]) -> IndexArray:
    """Return each one's kind as its place in KINDS, its number of points, and its member."""
    rows = [(KINDS.index(each.kind), len(each.positions), each.member) for each in found]
    return np.array(rows, np.int32).reshape(-1, 3)


def segments_of(found: Sequence[Outline], places: Sequence[Any]) -> Any:
    """Beside rings, a line's segments come twice, so that they do not change what is inside."""
    rows: list[tuple[int, int]] = []
    end, times = 0, 1 + any(each.kind in (SHELL, HOLE) for each in found)
    for each in found:
        start, end = end, end + len(each.positions)
        sides = list(pairwise(range(start, end))) if each.kind != POINTS else []
        rows += [side for side in sides for _ in range(times if each.kind == LINE else 1)]
        if each.kind in (SHELL, HOLE) and places[start] != places[end - 1]:
            rows.append((end - 1, start))
    return np.array(rows, np.int32) if rows else None


def ring_segments(sizes: Sequence[int], are_rings: Sequence[bool]) -> Any:
    """Join runs of consecutive points into rings."""
    kinds = [SHELL if is_ring else POINTS for is_ring in are_rings]
    runs = [Outline(kind, [()] * size, "", {}) for kind, size in zip(kinds, sizes, strict=True)]
    return segments_of([each for each in runs if each.positions], range(sum(sizes)))
