"""GeoJSON: RFC 7946, and the `crs` member of the 2008 specification that GDAL still writes."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..kernel.errors import InputError
from ..tables.geometries import outlines
from ..tables.points import Points
from ..tables.source import Source
from ..tables.systems import WGS84
from .attributes import json_text
from .coordinates import Coordinates, Options

_MEMBERS = {"features", "geometry", "geometries", "coordinates"}


def is_geojson(document: dict[str, Any]) -> bool:
    return "type" in document and ("points" not in document or bool(_MEMBERS & document.keys()))


def read_geometry(shape: Any, options: Options) -> Points:
    if options.columns:
        raise InputError("geometries have no columns to choose; leave out --columns")
    return Coordinates(options).add_paths(list(outlines(shape, options.source)), options.source)


def read_geojson(document: dict[str, Any], options: Options) -> Points:
    points, source = read_geometry(document, options), options.source
    if not (source.crs or "crs" in document) and (abs(points.astype(float)) <= (360, 90)).all():
        source.name_system(WGS84)
    return points


def features(each: Iterable[tuple[dict[str, Any], str, str]], source: Source) -> Iterator[bytes]:
    """A feature is its properties, its geometry's type, and its coordinates as JSON."""
    system = ""
    if source.crs not in (None, WGS84):
        name = re.sub(r"^(\w+):(\w+)$", r"urn:ogc:def:crs:\1::\2", str(source.crs))
        system = f'"crs":{json.dumps({"type": "name", "properties": {"name": name}})},'
    yield f'{{"type":"FeatureCollection",{system}"features":['.encode()
    for at, (properties, kind, coordinates) in enumerate(each):
        geometry = f'{{"type":"{kind}","coordinates":{coordinates}}}'
        feature = f'{{"type":"Feature","properties":{json_text(properties)},"geometry":{geometry}}}'
        yield f"{',' * bool(at)}\n{feature}".encode()
    yield b"\n]}\n"
