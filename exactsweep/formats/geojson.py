"""GeoJSON: RFC 7946, and the `crs` member of the 2008 specification that GDAL still writes."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..kernel.containers import keep_positions, positions
from ..kernel.errors import InputError
from ..kernel.points import Points
from ..kernel.source import WGS84, Source
from .attributes import json_text
from .coordinates import Coordinates, Options, numeral

_MEMBERS = {"features", "geometry", "geometries", "coordinates"}
_GEOGRAPHIC = (WGS84, "EPSG:4269", "EPSG:4258", "EPSG:4283", "EPSG:4979")  # the commonest


def is_geojson(document: dict[str, Any]) -> bool:
    return "type" in document and ("points" not in document or bool(_MEMBERS & document.keys()))


def crs_of(document: dict[str, Any]) -> str | None:
    """Return the system that a document names, as AUTHORITY:CODE if it has that form."""
    member = document.get("crs")
    details = member.get("properties") if isinstance(member, dict) else None
    if not isinstance(details, dict):
        return None
    name = f"EPSG:{details['code']}" if "code" in details else details.get("name")
    if not isinstance(name, str):
        return None
    if re.fullmatch(r"(?i).*\bCRS:?84", name[:80]):
        return WGS84
    parts = re.fullmatch(r"(?i)urn:ogc:def:crs:(\w+):[\d.]*:(\w+)", name[:80])
    return f"{parts[1]}:{parts[2]}" if parts else name


def read_geojson(document: dict[str, Any], options: Options) -> Points:
    if options.columns:
        raise InputError("GeoJSON has no columns to choose; leave out --columns")
    coordinates, source, found = Coordinates(options), options.source, list(positions(document))
    for each in found:
        coordinates.add(each.x, each.y, each.place)
    found = [each._replace(z=numeral(each.z)) if type(each.z) is str else each for each in found]
    keep_positions(found, source)
    points, source.crs = coordinates.points(), crs_of(document)
    if "crs" not in document and (abs(points.astype(float)) <= (360, 90)).all():
        source.crs = WGS84
    if source.crs in _GEOGRAPHIC:
        source.on_the_globe()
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
