"""Cells that hold whole points: pairs, WKT, hexadecimal WKB and GeoJSON."""

import re

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..tables.columns import meaning
from ..tables.geometries import POINTS, Outline, outlines
from ..tables.source import Source
from .decimal_marks import is_numeric
from .json_points import parse_json
from .wkt import is_wkt, parse_wkt

_WORD, _GAP = r"([^\s,;()\[\]{}]++)", r"(?: ?[,;] *| +)"
_PAIR = re.compile(rf"[(\[{{]? ?{_WORD}{_GAP}{_WORD} ?[)\]}}]?")
_TRIPLE = re.compile(rf"[(\[{{] ?{_WORD}{_GAP}{_WORD}{_GAP}{_WORD} ?[)\]}}]")
# Little-endian or big-endian, and then a type: with PostGIS's flags, or ISO's thousands.
_TYPES = "(?:0[1-7]00|e[9a-f]03|d[1-7]07|b[9a-f]0b)", "(?:000[1-7]|03e[9a-f]|07d[1-7]|0bb[9a-f])"
_WKB = re.compile(
    rf"(?i)(?:01{_TYPES[0]}00[02468ace]0|00[02468ace]000{_TYPES[1]})(?:[0-9a-f]{{2}}){{16,}}"
)


def numbers_in(cell: str) -> tuple[str, ...] | None:
    """Return those of "(1, 2)", "[1 2 3]", "1, 2" or "1.5,2.5". "1,5" is one number."""
    last = cell.rpartition("\n")[2]
    if last != cell and last.startswith("("):  # an address, with its place on the last line
        cell = last
    match = _PAIR.fullmatch(cell) or (_TRIPLE.fullmatch(cell) if "." in cell else None)
    if not match or is_numeric(cell) or not all(map(is_number, match.groups())):
        return None
    return match.groups()


def _is_geojson(cell: str) -> bool:
    return cell.startswith("{") and '"type"' in cell and '"coordinates"' in cell


def is_geometry(cell: str) -> bool:
    return is_wkt(cell) or _is_geojson(cell) or bool(_WKB.fullmatch(cell))


def holds_points(cell: str) -> bool:
    """Tell whether a cell surely does, whatever separates the cells."""
    if is_wkt(cell):
        return cell.upper().endswith((")", "EMPTY"))
    return is_geometry(cell) or (cell[-1:] in (")", "]", "}") and numbers_in(cell) is not None)


def is_a_place(cell: str) -> bool:
    return holds_points(cell) or (numbers_in(cell) is not None and ("." in cell or ", " in cell))


def _names_a_place(name: str) -> bool:
    return bool(re.search("(?i)geo|loc|pos|coord|point|place|xy|lat|cent", name))


def is_named_pair(cell: str, name: str) -> bool:
    """Only its header shows that "10 20" is a point."""
    return _names_a_place(name) and meaning(name) is None and numbers_in(cell) is not None


def outranks_numbers(cell: str, name: str) -> bool:
    """Beside two columns of numbers, "1, 2" is more likely a list, and a triple a colour."""
    numbers = numbers_in(cell)
    if numbers and (len(numbers) > 2 or cell.startswith("{")):
        return _names_a_place(name)
    return "." in cell or holds_points(cell)


def outlines_in(cell: str, line: int, is_y_first: bool, source: Source) -> list[Outline]:
    place, shape = f"line {line}", {"type": "MultiPoint", "coordinates": []}
    if numbers := numbers_in(cell):
        x, y, *z = numbers
        return [Outline(POINTS, [(y, x, *z) if is_y_first else numbers], place, {})]
    if is_wkt(cell):
        shape = parse_wkt(cell, line)
    elif _is_geojson(cell):
        try:
            shape = parse_json(cell)
        except InputError:
            raise InputError(f"{place}: {excerpt(cell)} is not valid JSON") from None
    elif _WKB.fullmatch(cell):
        shape = optional_module("shapely").from_wkb(cell, on_invalid="ignore")
        if shape is None:
            raise InputError(f"{place}: {excerpt(cell)} is not valid WKB")
    if not (found := list(outlines(shape, source, place))):
        raise InputError(f"{place}: {excerpt(cell)} holds no point")
    return found
