"""The files of Shewchuk's Triangle."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

import numpy as np

from ..kernel.errors import InputError
from ..tables.geometries import keep_properties
from ..tables.points import Points
from .coordinates import Coordinates, Options, numeral
from .text import decode, opened, whole_number, words_by_line

Lines = Iterator[tuple[int, list[str]]]

NAMED_COLUMNS = "# exactsweep wrote this. After x and y come: "  # the last line of such files


def is_node(text: str) -> bool:
    """Tell whether text with no file name starts as only a .node file does."""
    lines = words_by_line(text)
    head, first = next(lines, (0, []))[1], next(lines, (0, []))[1]
    return (
        len(head) == 4
        and all(word.isascii() and word.isdigit() and len(word) < 12 for word in head)
        and head[1] == "2"
        and head[3] in "01"
        and first[:1] in (["0"], ["1"])
        and len(first) == 3 + int(head[2]) + int(head[3])
        and sum(1 for _ in lines) + 1 == int(head[0])
    )


def _records(
    lines: Lines, what: str, size: int, to_the_end: bool = True
) -> Iterator[tuple[str, int, list[str]]]:
    """Yield each record's place, the number of the first record, and its `size` values or more."""
    line, head = next(lines, (1, []))
    if not head:
        raise InputError(f"the first line must give the number of {what}")
    stated, *rest = (whole_number(word, f"line {line}") for word in head)
    if rest and rest[0] != size and (size, rest[0]) != (3, 6):
        raise InputError(f"line {line}: the second number must be {size}, not {rest[0]}")
    width = 1 + (rest[0] if rest else size) + sum(rest[1:])
    count = base = 0
    for line, words in lines if to_the_end else islice(lines, max(stated, 0)):
        place = f"line {line}"
        number = whole_number(words[0], place)
        base = base if count else number
        if not 1 + size <= len(words) <= width:
            raise InputError(f"{place}: expected {width} numbers but found {len(words)}")
        if base not in (0, 1) or number != base + count:
            raise InputError(f"{place}: {what} must be numbered in order, from 0 or from 1")
        count += 1
        yield place, base, words[1:]
    if count != stated:
        raise InputError(f"the first line promises {stated} {what}, but there are {count}")


def read_node(text: str, options: Options) -> Points:
    return _vertices(text, words_by_line(text), options, True)[0]


def _vertices(text: str, lines: Lines, options: Options, to_the_end: bool) -> tuple[Points, int]:
    coordinates, others, base = Coordinates(options), [], 0
    names = dict(enumerate(text.partition(NAMED_COLUMNS)[2].partition("\n")[0].split(), 1))
    for place, base, (x, y, *rest) in _records(lines, "vertices", 2, to_the_end):  # noqa: B007
        coordinates.add(x, y, place)
        others.append(
            {names.get(at, f"attribute_{at}"): numeral(word) for at, word in enumerate(rest, 1)}
        )
    keep_properties(others, options.source)
    return coordinates.points(), base


def is_poly(text: str) -> bool:
    """Tell whether a .node file's text is followed by a line that counts segments."""
    first = next(words_by_line(text), (0, []))[1]
    if len(first) != 4 or not re.fullmatch("[0-9]{1,9}", first[0]):
        return False
    *nodes, (_, last) = islice(words_by_line(text), int(first[0]) + 2)
    return len(last) <= 2 and is_node("\n".join(" ".join(words) for _, words in nodes))


def _section(lines: Lines, what: str) -> list[tuple[str, list[str]]]:
    line, head = next(lines, (0, ["0"]))
    count = whole_number(head[0], f"line {line}")
    rows = [(f"line {number}", words[1:]) for number, words in islice(lines, max(count, 0))]
    if len(rows) != count:
        raise InputError(f"line {line} promises {count} {what}, but there are {len(rows)}")
    for place, words in rows:
        if len(words) < 2:
            raise InputError(f"{place}: expected a number and two values")
    return rows


def read_poly(text: str, options: Options) -> Points:
    """The vertices, the segments and the holes. Regional attributes are left out."""
    lines = words_by_line(text)
    points, base = _vertices(text, lines, options, False)
    is_empty = len(list(islice(words_by_line(text), 4))) < 4  # only the three counts
    if not (len(points) or is_empty) and options.path:  # they are then in a file of their own
        with opened(options.path.with_suffix(".node")) as (content, _):
            points, base = _vertices(text := decode(content), words_by_line(text), options, True)
    segments, holes = [], Coordinates(options)
    for place, words in _section(lines, "segments"):
        segments.append([whole_number(word, place) - base for word in words[:2]])
        if not 0 <= min(segments[-1]) <= max(segments[-1]) < len(points):
            raise InputError(
                f"{place}: the segment does not join two of the {len(points)} vertices"
            )
    for place, words in _section(lines, "holes"):
        holes.add(words[0], words[1], place)
    options.source.segments = np.array(segments, np.int32).reshape(-1, 2)
    options.source.holes, options.source.is_constrained = holes.points(), True
    return points


def is_ele(text: str) -> bool:
    """Tell an .ele file from plain index rows: its records are longer than its first line."""
    head = [words for _, words in islice(words_by_line(text), 2)]
    return len(head) == 2 and len(head[0]) == 3 < len(head[1]) and head[0][1] in ("3", "6")


def own_vertices(path: Path) -> Points | None:
    """Return the points of the .node file that we wrote beside an .ele file, if we did."""
    with suppress(InputError), opened(path.with_suffix(".node")) as (content, _):
        if NAMED_COLUMNS.encode() in content and content.rstrip().endswith(b"boundary"):
            return read_node(decode(content), Options())
    return None


def read_ele(text: str) -> tuple[list[list[int]], int]:
    """Return rows from 0, and the 0 or 1 from which the file numbers triangles and vertices."""
    rows, base = [], 0
    for place, base, corners in _records(words_by_line(text), "triangles", 3):
        rows.append([whole_number(word, place) - base for word in corners[:3]])
    return rows, base
