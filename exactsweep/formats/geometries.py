"""The parts of geometries, in WKT or GeoJSON, with their numbers as they were written."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ..kernel.errors import InputError, excerpt
from .coordinates import Options
from .wkt import read_wkt

Part = list[list[Any]]  # a polygon's closed rings, or one line; each a list of pairs


def wkt_geometries(text: str) -> Iterator[Part]:
    text = re.sub(r"(?i)\b(TRIANGLE|TIN)\b", "POLYGON", text)
    text = re.sub(r"(?i)\b(MULTI)?POLYGON\s+EMPTY", "GEOMETRYCOLLECTION EMPTY", text)
    read_wkt(text, Options())  # which names the place of any mistake
    for innermost in re.findall(r"\(([^()]*)\)", text):
        yield [[position.split()[:2] for position in innermost.split(",")]]


def geojson_geometries(document: Any) -> Iterator[Part]:
    document = getattr(document, "__geo_interface__", document)
    if not isinstance(document, Mapping):
        raise InputError(f"{excerpt(document)} is not a geometry")
    kind = document.get("type")
    try:
        if kind == "Feature":
            yield from geojson_geometries(document["geometry"]) if document["geometry"] else ()
        elif kind in ("FeatureCollection", "GeometryCollection"):
            for member in document["features" if kind[0] == "F" else "geometries"]:
                yield from geojson_geometries(member)
        elif kind in ("Polygon", "MultiPolygon", "LineString", "MultiLineString"):
            coordinates = document["coordinates"]
            for part in coordinates if kind.startswith("Multi") else [coordinates]:
                paths = part if "Polygon" in kind else [part]
                yield [[(position[0], position[1]) for position in path] for path in paths]
        else:
            raise InputError(f"expected polygons, but found the type {excerpt(kind)}")
    except (KeyError, IndexError, TypeError):
        raise InputError(f"a GeoJSON {kind} is not well formed") from None
