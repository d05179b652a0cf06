"""Reads a region: the polygons of a GeoJSON or WKT file, taken together."""

import re
from typing import Any

import numpy as np

from ..kernel.errors import InputError
from ..kernel.extras import optional_module
from .json_points import MAX_NESTING, parse_json
from .text import decode


def parse_region(content: bytes) -> Any:
    shapely, text = optional_module("shapely"), decode(content).strip()
    try:
        if text.startswith("{"):
            _require_geometries(parse_json(text))  # which names the place of a mistake
            shapes = [shapely.from_geojson(text)]
        else:
            shapes = wkt_shapes(text)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(f"a region is GeoJSON or WKT, but: {error}") from None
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
        with np.errstate(invalid="ignore"):
            return list(shapely.from_wkt(_separate(text)))
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InputError(f"expected GeoJSON or WKT, but: {error}") from None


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
