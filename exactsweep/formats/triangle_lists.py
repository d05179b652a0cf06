"""Triangles as other programs write them."""

import re
from collections.abc import Iterable
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import is_number, parse_rational
from . import npy
from .json_points import parse_json
from .qhull import is_off, off_faces
from .text import decode, words_by_line
from .triangle_files import is_ele, read_ele


def parse_triangles(content: bytes, suffix: str) -> tuple[Any, Any]:
    """Return rows of indices from 0: the triangles, and the edges if the file lists any."""
    if suffix == ".npy" or content.startswith(npy.MAGIC):
        return npy.load_array(content), None
    text = decode(content)
    if suffix == ".json" or re.match(r"\s*[\[{]", text):
        return _read_json(text)
    if suffix == ".ele" or is_ele(text):
        return read_ele(text), None
    if suffix == ".off" or is_off(text):
        return _fanned(off_faces(text), True)
    return _read_rows(text)


def _index(word: Any, place: str) -> int:
    if isinstance(word, str) and len(word) < 19 and word.isascii() and word.isdigit():
        return int(word)
    if isinstance(word, str) and len(word) < 40 and is_number(word):
        try:
            value = parse_rational(word)  # numpy.savetxt writes 1.000000e+00
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if value.denominator == 1 and abs(value) < 2**63:
            return int(value)
    raise InputError(f"{place}: {excerpt(word)} is not an index")


def _read_json(text: str) -> tuple[Any, Any]:
    document, edges = parse_json(text), None
    if isinstance(document, dict) and (keys := document.keys() & {"triangles", "simplices"}):
        document, edges = document[max(keys)], document.get("edges")
    return json_rows(document), None if edges is None else json_rows(edges)


def json_rows(rows: Any) -> list[Any]:
    if isinstance(rows, dict) and list(rows) == list(map(str, range(len(rows)))):
        rows = list(rows.values())  # how JavaScript writes a typed array
    if not isinstance(rows, list):
        raise InputError('expected an array of triangles, or an object with "triangles"')
    return [
        [_index(each, f"entry {at}") for each in row]
        if isinstance(row, list)
        else _index(row, f"entry {at}")
        for at, row in enumerate(rows)
    ]


def _read_rows(text: str) -> tuple[Any, Any]:
    lines = list(words_by_line(re.sub('[,;"]', " ", text)))
    if lines[1:] and not any(map(is_number, lines[0][1])):
        del lines[0]  # a header
    # qdelaunay starts with a count, and gives a cocircular face whole, its corners in order.
    counted = bool(lines) and len(lines[0][1]) == 1
    if counted:
        line, (count,) = lines.pop(0)
        if _index(count, f"line {line}") != len(lines):
            raise InputError(f"line {line} promises {count} rows, but there are {len(lines)}")
    return _fanned(lines, counted)


def _fanned(lines: Iterable[tuple[int, list[str]]], polygons: bool) -> tuple[Any, Any]:
    triangles, edges = [], []
    for line, words in lines:
        row = [_index(word, f"line {line}") for word in words]
        if len(row) == 2:
            edges.append(row)
        elif len(row) == 3 or (polygons and len(row) > 3):
            triangles += [[row[0], *row[at : at + 2]] for at in range(1, len(row) - 1)]
        else:
            raise InputError(f"line {line}: expected three indices but found {len(row)}")
    return triangles, edges or None
