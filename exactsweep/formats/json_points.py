"""Points in JSON."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from ..kernel.errors import InputError, excerpt
from ..tables.columns import HINT, chosen_columns, is_longitude, named_columns
from ..tables.geometries import as_geometry, keep_properties
from ..tables.points import Points
from ..tables.source import Numeral, free_name
from .attributes import restore_source
from .coordinates import Coordinates, Options, numeral
from .geojson import is_geojson, read_geojson, read_geometry
from .printed import as_json, is_latitude_first, is_printed, printed_rows, with_plain_numbers
from .records import flattened, listed
from .text import MAX_NESTING

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)


def parse_json(text: str) -> Any:
    """Parse JSON, keeping each number as the text it was written in."""
    bare = np.frombuffer(_STRING.sub("", text).encode(errors="replace"), np.uint8) | 0x20
    brackets = bare[(bare == ord("{")) | (bare == ord("}"))]  # the bit turns [ ] into { }
    if np.cumsum(np.where(brackets == ord("{"), 1, -1)).max(initial=0) > MAX_NESTING:
        raise InputError(f"the JSON is nested more than {MAX_NESTING} deep")
    try:
        return json.loads(
            text,
            parse_float=Numeral,
            parse_int=Numeral,
            parse_constant=Numeral,
            object_pairs_hook=_object,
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
    text = with_plain_numbers(text)
    if re.match(r"\s*(?:[\[(]\s*){3}[-\d]", text) and not options.columns:
        return _read_paths(parse_json_or_printed(text), options)
    if "'" not in text and '"' not in text and is_printed(text):
        rows = printed_rows(text)
        if is_latitude_first(text) and not options.columns:
            options.note(
                "the latitude comes first, as the type's name says; --columns 1,2 keeps it"
            )
            options = replace(options, columns=(2, 1))
        return _read_array(rows, options, are_words=True)
    document = _documents(text)
    if isinstance(document, dict) and is_geojson(document):
        return read_geojson(document, options)
    if isinstance(document, dict) and document.get("format") == "exactsweep":
        restore_source(document, options.source)
        if document.get("kind") in ("delaunay", "voronoi"):
            _keep_weights(document, options)
        if document.get("kind") == "constrained":
            _restore_constraints(document, options)
    match document:
        case {"vertices": [list(), *_]} if "points" not in document:
            return options.adopt(Points(document))
    if isinstance(document, dict) and "points" in document:
        if isinstance(document.get("crs"), str) and options.source.crs is None:
            options.source.name_system(document["crs"])
        document = document["points"]
    if isinstance(document, dict):
        document = listed(document, options)
    if isinstance(document, dict):
        return _read_array(_records(document, options), options)
    if not isinstance(document, list):
        raise InputError("the JSON is not an array of points")
    return _read_array(document, options)


def _read_paths(paths: Any, options: Options) -> Points:
    if (shape := as_geometry(paths)) is None:
        raise InputError("these lists are nested too deeply")
    options.note(f"each inner list is a {'segment' if 'Line' in shape['type'] else 'ring'}")
    return read_geometry(shape, options)


def _keep_weights(document: dict[str, Any], options: Options) -> None:
    for key in ("weights", "radii"):
        if isinstance(values := document.get(key), list):
            if not isinstance(points := document.get("points"), list) or len(points) != len(values):
                raise InputError(f"it does not have one of its {key} for each point")
            name = free_name(key, options.source.columns)
            options.source.columns[name] = values
            options.source.notes.append(
                f"its {key} are only an attribute, unless --{key} {name} is given"
            )


def _restore_constraints(document: dict[str, Any], options: Options) -> None:
    source, holes = options.source, document.get("holes")
    try:
        pieces = np.array(document["segments"], np.int32).reshape(-1, 2)
        times = np.array(document["multiplicities"], np.int32)
        # Only whether it is odd matters to what is inside.
        source.segments = pieces.repeat(2 - times % 2, axis=0)
        if ((pieces < 0) | (pieces >= len(document["points"]))).any():
            raise ValueError
    except (KeyError, TypeError, ValueError, OverflowError):
        raise InputError("the segments are malformed") from None
    source.holes, source.is_constrained = None if holes is None else Points(holes), True


def _documents(text: str) -> Any:
    """Parse one document, or a sequence of them with one to a line."""
    if not re.match(r"[\s\x1e]*+\{[^\n]*\}[ \t]*\n[\s\x1e]*\{|\s*\x1e", text):
        return (
            parse_json_or_printed(text) if "(" in text[:99] or "'" in text[:9] else parse_json(text)
        )
    # RFC 8142 marks where each starts. Otherwise a comma after each line keeps the lines' numbers.
    lines = text.split("\x1e") if "\x1e" in text else [f"{line}\n" for line in text.split("\n")]
    last = max(at for at, line in enumerate(lines) if line.strip() or at == 0)
    members = parse_json(
        "["
        + "".join(line + "," * (bool(line.strip()) and at < last) for at, line in enumerate(lines))
        + "]"
    )
    if all(isinstance(each, dict) and is_geojson(each) for each in members):
        return {"type": "FeatureCollection", "features": members}
    return members


def _records(document: dict[str, Any], options: Options) -> list[Any]:
    names = list(document)
    x, y = (document[names[at]] for at in _columns(document, names, options, "the JSON object")[:2])
    if not (isinstance(x, list) and isinstance(y, list) and len(x) == len(y)):
        raise InputError("x and y must be arrays of one length")
    kept = {
        name: each
        for name, each in document.items()
        if isinstance(each, list) and len(each) == len(x)
    }
    return [dict(zip(kept, row, strict=True)) for row in zip(*kept.values(), strict=True)]


def _read_array(entries: list[Any], options: Options, are_words: bool = False) -> Points:
    flat = entries[0] if are_words and len(entries) == 1 else entries
    if (
        len(flat) > 2 + are_words
        and not options.columns
        and all(isinstance(each, str) for each in flat)
    ):
        return read_flat(flat, options)
    if _are_two_axes(entries) and not options.columns:
        options.note("the first list holds the x, and the second the y; --columns 1,2 reads rows")
        entries = list(map(list, zip(*entries, strict=True)))
    elif entries and isinstance(entries[0], dict):
        entries, options = _unnested(entries, options)
    coordinates, others = Coordinates(options), list[dict[str, Any]]()
    chosen: dict[tuple[str, ...], tuple[int, ...]] = {}
    for index, entry in enumerate(entries):
        place = f"point {index}"
        if isinstance(entry, list) and len(entry) == 2 and not options.columns:
            coordinates.add(entry[0], entry[1], place)
            others.append({})
            continue
        if not isinstance(entry, list | dict) or len(entry) < 2:
            raise InputError(f"{place}: {excerpt(entry)} is not an (x, y) pair")
        names = tuple(entry) if isinstance(entry, dict) else ("",) * len(entry)
        if names not in chosen:
            chosen[names] = _columns(entry, list(names), options, place)
        values = list(entry.values()) if isinstance(entry, dict) else entry
        x, y, *z = chosen[names]
        coordinates.add(values[x], values[y], place)
        labels = ["z" if [at] == z else name or f"column_{at + 1}" for at, name in enumerate(names)]
        values = list(map(numeral, values)) if are_words else values
        others.append({label: values[at] for at, label in enumerate(labels) if at not in (x, y)})
    for names, (x, y, *_) in list(chosen.items())[:1]:
        if not options.columns and (names[x].lower(), names[y].lower()) != ("x", "y"):
            options.note(f"x is {excerpt(names[x])}, and y is {excerpt(names[y])}")
        if is_longitude(names[x]):
            options.source.on_the_globe()
    if any(others):
        keep_properties(others, options.source)
    return coordinates.points()


def _are_two_axes(entries: list[Any]) -> bool:
    are_lists = len(entries) == 2 and all(isinstance(each, list) for each in entries)
    return are_lists and len(entries[0]) == len(entries[1]) > 2


def _unnested(entries: list[Any], options: Options) -> tuple[list[Any], Options]:
    """Flatten the records if their coordinates lie deeper."""
    first, wanted = entries[0], options.columns or ()
    if len(wanted) == 1:
        names = list(flattened({name: first[name] for name in first if name in wanted}))
        if pair := named_columns(names):
            options = replace(options, columns=tuple(names[at] for at in pair))
    elif wanted:
        if not any(each in flattened(first) and each not in first for each in wanted):
            return entries, options
    elif named_columns(list(first)):
        return entries, options
    elif pair := named_columns(names := list(flattened(first))):
        x, y = (names[at] for at in pair)
        if isinstance(first.get(x.rpartition(".")[0]), list):
            options.note(f"--columns {excerpt(f'{y},{x}')} reads each pair in the other order")
    return [flattened(each) if isinstance(each, dict) else each for each in entries], options


def _columns(entry: Any, names: list[str], options: Options, place: str) -> tuple[int, ...]:
    try:
        columns = (
            chosen_columns(options.columns, names) if options.columns else named_columns(names)
        )
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if columns is None or len(columns) < 2:
        raise InputError(f"{place}: {excerpt(entry)} is not an (x, y) pair; {HINT}")
    return columns


def read_flat(numbers: list[str], options: Options) -> Points:
    if len(numbers) % 2:
        raise InputError(
            f"a flat list x, y, x, y needs an even count, not {len(numbers):,} numbers"
        )
    coordinates = Coordinates(options)
    for at in range(0, len(numbers), 2):
        coordinates.add(numbers[at], numbers[at + 1], f"point {at // 2}")
    options.note(f"the {len(numbers):,} numbers are read as one flat list x, y, x, y")
    return coordinates.points()
