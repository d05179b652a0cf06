"""Well-known text. Every vertex is a point, and any Z or M is left out."""

import re

from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import is_number
from ..kernel.points import Points
from .coordinates import Coordinates, Options

_KINDS = r"(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|LINEARRING|GEOMETRYCOLLECTION"
_KEYWORD = re.compile(rf"(?:SRID=\d+;\s*)?(?:{_KINDS})\s*(?:ZM|Z|M)?", re.IGNORECASE)
_EMPTY = re.compile(r"(MULTIPOINT|GEOMETRYCOLLECTION)\s+EMPTY", re.IGNORECASE)
_START = re.compile(rf"\s*{_KEYWORD.pattern}\s*(\(|EMPTY)", re.IGNORECASE)


def is_wkt(text: str) -> bool:
    return bool(_START.match(text))


def read_wkt(text: str, options: Options) -> Points:
    coordinates, depth, line, last, width = Coordinates(options), 0, 1, "", 0
    for token in re.finditer(r"([^(),]*)([(),]|\Z)", text):
        content, mark = token[1].strip(), token[2]
        place = "line " + str(line + token[1][: len(token[1]) - len(token[1].lstrip())].count("\n"))
        line += token[1].count("\n")
        words = content.split()
        if mark == "(":
            if not (_KEYWORD.fullmatch(content) or (depth and not content)):
                raise InputError(f"{place}: {excerpt(content)} does not start a WKT geometry")
            width = 0 if content else width
        elif depth and 2 <= len(words) <= 4 and all(map(is_number, words)):
            if len(words) != (width := width or len(words)):
                raise InputError(f"{place}: {excerpt(content)} does not have {width} coordinates")
            coordinates.add(words[0], words[1], place)
        elif (content or (last != ")" and mark)) and (depth or not _EMPTY.fullmatch(content)):
            raise InputError(f"{place}: {excerpt(content)} is not a WKT position")
        depth, last = depth + (mark == "(") - (mark == ")"), mark or last
        if depth < 0:
            raise InputError(f"{place}: a bracket closes that was never opened")
    if depth:
        raise InputError(f"line {line}: a bracket is never closed")
    return coordinates.points()
