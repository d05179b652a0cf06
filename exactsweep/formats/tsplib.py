"""TSPLIB95 problem files."""

import re

from ..kernel.errors import InputError
from ..tables.points import Points
from .coordinates import Coordinates, Options
from .text import whole_number, words_by_line

_SECTIONS = ("NODE_COORD_SECTION", "DISPLAY_DATA_SECTION")


def is_tsplib(text: str) -> bool:
    pattern = r"^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_(TYPE|SECTION))\b"
    return bool(re.search(pattern, text[:20_000], re.MULTILINE))


def read_tsplib(text: str, options: Options) -> Points:
    section = next((name for name in _SECTIONS if re.search(rf"(?m)^[ \t]*{name}", text)), None)
    if section is None:
        raise InputError("this TSPLIB file has no coordinates (no NODE_COORD_SECTION)")
    coordinates = Coordinates(options)
    inside = False
    for line, words in words_by_line(text):
        keyword = words[0].rstrip(":")
        if keyword == "EOF" or keyword.endswith("_SECTION"):
            inside = keyword == section
        elif inside:
            if len(words) != 3:
                raise InputError(f"line {line}: expected a node's number, its x and its y")
            whole_number(words[0], f"line {line}")
            coordinates.add(words[1], words[2], f"line {line}")
    stated = re.search(r"(?m)^[ \t]*DIMENSION[ \t]*:?[ \t]*(\S+)", text)
    if stated and whole_number(stated[1], "DIMENSION") != len(coordinates):
        raise InputError(f"DIMENSION is {stated[1]}, but there are {len(coordinates)} nodes")
    if re.search(r"(?m)^[ \t]*EDGE_WEIGHT_TYPE[ \t]*:?[ \t]*GEOM?\b", text):
        options.note(
            "TSPLIB's GEO gives latitude first, as degrees.minutes; "
            "the numbers are taken as they stand, as x and y in the plane"
        )
    return coordinates.points()
