"""Qhull's input, as rbox writes it, and OFF, in Geomview's form or in Qhull's."""

import re
from collections.abc import Iterator

from ..kernel.errors import InputError
from ..kernel.numbers import is_number
from ..kernel.points import Points
from .coordinates import Coordinates, Options
from .text import whole_number, words_by_line

Lines = Iterator[tuple[int, list[str]]]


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
    (line, (dimension, *_)), (count_line, (count,)) = next(lines), next(lines)
    if dimension != "2":
        raise InputError(f"line {line}: these points have {dimension[:9]} dimensions, not 2")
    coordinates = Coordinates(options)
    for line, words in lines:
        if len(words) != 2:
            raise InputError(f"line {line}: expected 2 numbers but found {len(words)}")
        coordinates.add(words[0], words[1], f"line {line}")
    if whole_number(count, f"line {count_line}") != len(coordinates):
        raise InputError(
            f"line {count_line} promises {count} points, but there are {len(coordinates)}"
        )
    return coordinates.points()


def is_off(text: str) -> bool:
    first, second = _head(text)
    return first[:1] == ["OFF"] or (
        first == ["3"] and _are_counts(second, 3) and _fills_off(text, second)
    )


def _fills_off(text: str, counts: list[str]) -> bool:
    """Qhull's form has no keyword, and three index rows under a count start the same way."""
    sizes = [int(word[:18]) for word in counts[:2]]
    return sizes[0] > 2 and sum(1 for _ in words_by_line(text)) == 2 + sum(sizes) > 5


def _off_sections(text: str) -> tuple[list[tuple[int, list[str]]], list[tuple[int, list[str]]]]:
    lines = list(words_by_line(text))
    if not lines or lines[0][1][0] not in ("OFF", "3"):
        raise InputError("an OFF file starts with OFF")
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
    coordinates = Coordinates(options)
    for line, words in _off_sections(text)[0]:
        if len(words) != 3:
            raise InputError(f"line {line}: expected 3 numbers but found {len(words)}")
        coordinates.add(words[0], words[1], f"line {line}")
    return coordinates.points()


def off_faces(text: str) -> Lines:
    """Yield each face's line and its corners."""
    for line, (size, *words) in _off_sections(text)[1]:
        count = whole_number(size, f"line {line}")
        if not 2 <= count <= len(words):
            raise InputError(f"line {line}: the face does not have {count} corners")
        yield line, words[:count]
