"""Well-known text. Every vertex is a point. A Z is its height, and an M is left out."""

import re
from collections.abc import Sequence
from typing import Any

from ..kernel.containers import Position
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import is_number
from ..kernel.points import Points
from ..kernel.source import WGS84, path_segments
from .coordinates import Coordinates, Options, numeral

_KINDS = r"(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|LINEARRING|GEOMETRYCOLLECTION"
_KEYWORD = re.compile(rf"(?:SRID=\d+;\s*)?(?:{_KINDS})\s*(?:ZM|Z|M)?", re.IGNORECASE)
_EMPTY = re.compile(r"(MULTIPOINT|GEOMETRYCOLLECTION)\s+EMPTY", re.IGNORECASE)
_START = re.compile(rf"\s*{_KEYWORD.pattern}\s*(\(|EMPTY)", re.IGNORECASE)


def is_wkt(text: str) -> bool:
    return bool(_START.match(text))


class Vertices:
    """Gathers the vertices of some geometries, their heights, and the paths that they lie on."""

    def __init__(self, options: Options) -> None:
        self.options, self.coordinates = options, Coordinates(options)
        self.heights: list[Any] = []
        self.steps: list[int] = []
        self.closed: list[bool] = []

    def add(self, words: Sequence[str], place: str, step: int = 0, kind: str = "POINT") -> None:
        self.coordinates.add(words[0], words[1], place)
        self.heights.append(numeral(words[2]) if len(words) > 2 else None)
        self.steps.append(0 if "POINT" in kind else step)
        self.closed.append("POLYGON" in kind or "LINEARRING" in kind)

    def add_position(self, position: Position) -> None:
        self.coordinates.add(position.x, position.y, position.place)
        self.heights.append(position.z)
        self.steps.append(position.step)
        self.closed.append(position.is_in_a_ring)

    def points(self) -> Points:
        values = self.coordinates.values
        places = list(zip(values[::2], values[1::2], strict=True))
        self.options.source.segments = path_segments(self.steps, self.closed, places)
        self.options.source.add_heights(self.heights)
        return self.coordinates.points()


def read_wkt(text: str, options: Options) -> Points:
    add_wkt(text, vertices := Vertices(options))
    return vertices.points()


def add_wkt(text: str, vertices: Vertices, line: int = 1) -> None:
    depth, last, width, is_measure, kind, step = 0, "", 0, False, "", 0
    for token in re.finditer(r"([^(),]*)([(),]|\Z)", text):
        content, mark = token[1].strip(), token[2]
        place = "line " + str(line + token[1][: len(token[1]) - len(token[1].lstrip())].count("\n"))
        line += token[1].count("\n")
        words = content.split()
        if mark == "(":
            if not (_KEYWORD.fullmatch(content) or (depth and not content)):
                raise InputError(f"{place}: {excerpt(content)} does not start a WKT geometry")
            step = 0
            if content:
                kind = content.upper()
                width, is_measure = 0, bool(re.search(r"(?i)[^z]m$", content))
            if code := re.match(r"(?i)SRID=(\d+)", content):
                name_system(f"EPSG:{code[1]}", vertices.options, place)
        elif depth and 2 <= len(words) <= 4 and all(map(is_number, words)):
            if len(words) != (width := width or len(words)):
                raise InputError(f"{place}: {excerpt(content)} does not have {width} coordinates")
            vertices.add(words[:2] if is_measure else words, place, step, kind)
            step += 1
        elif (content or (last != ")" and mark)) and (depth or not _EMPTY.fullmatch(content)):
            raise InputError(f"{place}: {excerpt(content)} is not a WKT position")
        depth, last = depth + (mark == "(") - (mark == ")"), mark or last
        if depth < 0:
            raise InputError(f"{place}: a bracket closes that was never opened")
    if depth:
        raise InputError(f"line {line}: a bracket is never closed")


def name_system(crs: str, options: Options, place: str) -> None:
    if options.source.crs not in (None, crs):
        raise InputError(
            f"{place}: {crs[:20]} differs from the {options.source.crs[:20]} before it"
        )
    options.source.crs = None if crs == "EPSG:0" else crs
    if crs == WGS84:
        options.source.on_the_globe()
