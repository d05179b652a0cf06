"""Reads a region: the polygons of a GeoJSON, WKT or GIS file, taken together."""

import re
from pathlib import Path
from typing import Any

import numpy as np

from ..kernel.containers import crs_name
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from .coordinates import Options
from .geojson import crs_of
from .gis import is_gis, read_frame
from .json_points import MAX_NESTING, parse_json
from .text import decode


def parse_region(content: bytes, path: Path | None = None, crs: str | None = None) -> Any:
    """`crs` is that of the points. Nothing is transformed, so the file must not name another."""
    shapely, own, is_a_layer = optional_module("shapely"), None, is_gis(content)
    text = "" if is_a_layer else decode(content).strip()
    try:
        if is_a_layer:
            layer = read_frame(content, Options(path=path)).geometry
            shapes, own = list(layer.dropna()), crs_name(layer.crs)
        elif text.startswith("{"):
            _require_geometries(document := parse_json(text))  # which names the place of a mistake
            own = crs_of(document)
            shapes = [shapely.from_geojson(text)]
        else:
            shapes = wkt_shapes(text)
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError) as error:
        raise InputError(f"a region is GeoJSON or WKT, but: {_reason(error)}") from None
    if None not in (own, crs) and own != crs:
        raise InputError(f"it is in {excerpt(own)}, but the points are in {excerpt(crs)}")
    polygons: list[Any] = []
    for shape in shapes:
        if isinstance(shape, shapely.GeometryCollection):
            shapes += shape.geoms
        elif not isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
            raise InputError(f"a region is made of polygons, but this file has a {shape.geom_type}")
        elif not shape.is_valid:
            raise InputError(
                f"polygon {len(polygons)} is not valid: {shapely.is_valid_reason(shape)}"
            )
        else:
            polygons.append(shape)
    if all(polygon.is_empty for polygon in polygons):
        raise InputError("this file has no polygon")
    return polygons[0] if len(polygons) == 1 else shapely.union_all(polygons)


def wkt_shapes(text: str) -> list[Any]:
    shapely = optional_module("shapely")
    try:
        with np.errstate(all="ignore"):
            return list(shapely.from_wkt(_separate(text)))
    except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError) as error:
        raise InputError(f"expected GeoJSON or WKT, but: {_reason(error)}") from None


def _reason(error: Exception) -> str:
    """GEOS quotes the input, at any length and with its line ends."""
    return " ".join(str(error).split())[:160]


def _require_geometries(document: Any) -> None:
    features = document.get("features", [document])
    for at, feature in enumerate(features if isinstance(features, list) else ()):
        if isinstance(feature, dict) and feature.get("geometry", True) is None:
            raise InputError(f"feature {at} has no geometry")


def _separate(text: str) -> list[str]:
    """Split the text after each whole geometry."""
    depth, start, found = 0, 0, []
    for bracket in re.finditer(r"(?i)[()]|\bEMPTY\b", text):
        depth += (bracket[0] == "(") - (bracket[0] == ")")
        if depth > MAX_NESTING:
            raise InputError(f"the WKT is nested more than {MAX_NESTING} deep")
        if not depth:
            found.append(text[start : bracket.end()])
            start = bracket.end()
    return [
        re.sub(r"(?i)^\s*SRID=\d+;", "", each) for each in (*found, text[start:]) if each.strip()
    ]
