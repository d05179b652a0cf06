"""Reads a region: the polygons of a GeoJSON, WKT or GIS file, taken together."""

from pathlib import Path
from typing import Any

from ..kernel.errors import InputError
from ..kernel.extras import optional_module
from ..tables.geometries import HOLE, POINTS, SHELL, outlines
from ..tables.points import Points
from ..tables.source import Source
from ..tables.systems import WGS84, is_in_degrees, require_same
from .coordinates import Options
from .gis import is_gis, read_frame
from .json_points import parse_json
from .text import decode
from .wkt import parse_wkt


def parse_region(content: bytes, path: Path | None = None, of_points: Source | None = None) -> Any:
    """Nothing is transformed, so the file must not name another system than the points'."""
    shapely, source = optional_module("shapely"), Source()
    shape: Any
    text = "" if is_gis(content) else decode(content).strip()
    if is_gis(content):
        layer = read_frame(content, Options(path=path)).geometry
        shape = {"type": "GeometryCollection", "geometries": list(layer.dropna())}
        source.name_system(layer.crs)
    try:
        if not is_gis(content):
            shape = parse_json(text) if text.startswith("{") else parse_wkt(text)
        found = list(outlines(shape, source))
    except InputError as error:
        raise InputError(f"expected GeoJSON or WKT, but: {error}") from None
    parts: list[list[Any]] = []
    for each in found:
        if each.kind not in (SHELL, HOLE) or len(each.positions) < 3:
            kind = "Point" if each.kind == POINTS else "LineString"
            raise InputError(f"a region is made of polygons, but {each.place} has a {kind}")
        parts += [[]] * (each.kind == SHELL or not parts)
        parts[-1].append(Points([position[:2] for position in each.positions]).astype(float))
    polygons = [shapely.Polygon(shell, holes) for shell, *holes in parts]
    if not polygons:
        raise InputError("this file has no polygon")
    for at, polygon in enumerate(polygons):
        if not polygon.is_valid:
            raise InputError(f"polygon {at} is not valid: {shapely.is_valid_reason(polygon)}")
    region = polygons[0] if len(polygons) == 1 else shapely.union_all(polygons)
    crs = of_points.crs if of_points else None
    if of_points and of_points.is_geographic and not (crs or is_in_degrees(source.crs)):
        crs = WGS84  # a header named longitude and latitude
    # GeoJSON that names no system is in degrees, if its numbers fit.
    is_plain = text.startswith("{") and not (source.crs or "crs" in shape)
    fit = all(abs(v) <= most for v, most in zip(region.bounds, (360, 90, 360, 90), strict=True))
    require_same(WGS84 if is_plain and fit and not is_in_degrees(crs) else source.crs, crs, "it")
    return region
