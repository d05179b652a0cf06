"""Qhull's input, as rbox writes it, and OFF, in Geomview's form or in Qhull's."""

import re
from collections.abc import Iterator

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError
from ..tables.points import Points
from .coordinates import Options
from .counted import counted_table
from .meshes import keep_faces, mesh_points
from .text import whole_number, words_by_line

Lines = Iterator[tuple[int, list[str]]]

_OFF = re.compile("(ST)?C?N?OFF")  # each prefix adds numbers after a vertex's three


def _head(text: str) -> tuple[list[str], list[str]]:
    lines = words_by_line(text)
    return next(lines, (0, []))[1], next(lines, (0, []))[1]


def _are_counts(words: list[str], count: int) -> bool:
    return len(words) == count and all(re.fullmatch("[0-9]+", word) for word in words)


def is_rbox(text: str) -> bool:
    first, second = _head(text)
    return (
        _are_counts(first[:1], 1) and not any(map(is_number, first[1:2])) and _are_counts(second, 1)
    )


def read_rbox(text: str, options: Options) -> Points:
    lines = words_by_line(text)
    (first_line, (dimension, *_)), (count_line, (count,)) = next(lines), next(lines)
    if dimension != "2":
        raise InputError(f"line {first_line}: these points have {dimension[:9]} dimensions, not 2")
    options.note(f"lines {first_line} and {count_line} are Qhull's dimension and number of points")
    return counted_table(text, count_line, whole_number(count, f"line {count_line}"), None, options)


def is_off(text: str) -> bool:
    """With no keyword, or Qhull's 3 in its place, the counts must fit the rest."""
    first, second = _head(text)
    if first and _OFF.fullmatch(first[0]):
        return True
    counts = second if first == ["3"] else first
    if not _are_counts(counts, 3) or int(counts[0][:18]) < 3:
        return False
    rows = [words for _, words in words_by_line(text)][1 + (first == ["3"]) :]
    has_faces = len(rows) > 3 and (first == ["3"] or len(rows[-1]) > len(rows[0]))
    return has_faces and len(rows) == int(counts[0][:18]) + int(counts[1][:18])


def _off_sections(text: str) -> tuple[list[tuple[int, list[str]]], list[tuple[int, list[str]]]]:
    lines = list(words_by_line(text))
    if lines and (lines[0][1] == ["3"] or _OFF.fullmatch(lines[0][1][0])):
        lines = [(lines[0][0], lines[0][1][1:]), *lines[1:]] if lines[0][1][1:] else lines[1:]
    if not lines or not _are_counts(lines[0][1], 3):
        raise InputError("an OFF file must give its numbers of vertices, faces and edges")
    (line, counts), *rest = lines
    vertices, faces = (whole_number(word, f"line {line}") for word in counts[:2])
    if len(rest) != vertices + faces:
        raise InputError(
            f"line {line} promises {vertices + faces} more rows, but there are {len(rest)}"
        )
    return rest[:vertices], rest[vertices:]


def read_off(text: str, options: Options) -> Points:
    vertices, is_plain = _off_sections(text)[0], _head(text)[0][0] == "OFF"
    for line, words in vertices:
        if len(words) < 3 or (is_plain and len(words) > 3):
            raise InputError(f"line {line}: expected 3 numbers but found {len(words)}")
    try:
        faces = [[whole_number(word, f"line {at}") for word in row] for at, row in off_faces(text)]
        keep_faces(faces, len(vertices), options)
    except InputError as error:  # the points are of use even if the faces are not
        options.note(f"the faces are left out: {error}")
    return mesh_points(vertices, options)


def off_faces(text: str) -> Lines:
    """Yield each face's line and its corners."""
    for line, (size, *words) in _off_sections(text)[1]:
        count = whole_number(size, f"line {line}")
        if not 1 <= count <= len(words):
            raise InputError(f"line {line}: the face does not have {count} corners")
        if count > 1:  # one corner is just a vertex
            yield line, words[:count]
