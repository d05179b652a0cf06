"""Points in JSON."""

import json
import re
from typing import Any

import numpy as np

from ..kernel.columns import HINT, chosen_columns, named_columns
from ..kernel.containers import positions
from ..kernel.errors import InputError, excerpt
from ..kernel.points import Points
from .coordinates import ON_A_PLANE, Coordinates, Options
from .printed import as_json

MAX_NESTING = 64
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def parse_json(text: str) -> Any:
    """Parse JSON, keeping each number as the text it was written in."""
    bare = np.frombuffer(_STRING.sub("", text).encode(errors="replace"), np.uint8) | 0x20
    brackets = bare[(bare == ord("{")) | (bare == ord("}"))]  # the bit turns [ ] into { }
    if np.cumsum(np.where(brackets == ord("{"), 1, -1)).max(initial=0) > MAX_NESTING:
        raise InputError(f"the JSON is nested more than {MAX_NESTING} deep")
    try:
        return json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno}, column {error.colno}: not valid JSON ({error.msg})"
        ) from None


def parse_json_or_printed(text: str) -> Any:
    try:
        return parse_json(text)
    except InputError:
        if '"' in text:
            raise
        return parse_json(as_json(text))


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if members.setdefault(key, value) != value:
            raise InputError(f"a JSON object has two values for {excerpt(key)}")
    return members


def read_json(text: str, options: Options) -> Points:
    """Read GeoJSON, [[x, y], …], [{"x": …, "y": …}, …], {"x": […], "y": […]} or {"points": …}."""
    document = parse_json_or_printed(text) if "(" in text[:99] else parse_json(text)
    if isinstance(document, dict) and "type" in document and "points" not in document:
        return _read_geojson(document, options)
    if isinstance(document, dict) and "points" in document:
        document = document["points"]
    if isinstance(document, dict):
        xs, ys = _pair(document, options, "the JSON object")
        if not (isinstance(xs, list) and isinstance(ys, list) and len(xs) == len(ys)):
            raise InputError("x and y must be arrays of one length")
        document, options = list(map(list, zip(xs, ys, strict=True))), Options(options.as_doubles)
    if not isinstance(document, list):
        raise InputError("the JSON is not an array of points")
    coordinates = Coordinates(options)
    for index, entry in enumerate(document):
        coordinates.add(*_pair(entry, options, f"point {index}"), f"point {index}")
    return coordinates.points()


def _read_geojson(document: dict[str, Any], options: Options) -> Points:
    if options.columns:
        raise InputError("GeoJSON has no columns to choose; leave out --columns")
    if "crs" not in document:
        options.notes.append(ON_A_PLANE)
    coordinates = Coordinates(options)
    for place, x, y in positions(document):
        coordinates.add(x, y, place)
    return coordinates.points()


def _pair(entry: Any, options: Options, place: str) -> tuple[Any, Any]:
    if isinstance(entry, list) and len(entry) == 2 and not options.columns:
        return entry[0], entry[1]
    if not isinstance(entry, list | dict) or len(entry) < 2:
        raise InputError(f"{place}: {excerpt(entry)} is not an (x, y) pair")
    names = list(entry) if isinstance(entry, dict) else [""] * len(entry)
    try:
        columns = (
            chosen_columns(options.columns, names) if options.columns else named_columns(names)
        )
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if columns is None:
        raise InputError(f"{place}: {excerpt(entry)} is not an (x, y) pair; {HINT}")
    values = list(entry.values()) if isinstance(entry, dict) else entry
    return values[columns[0]], values[columns[1]]
