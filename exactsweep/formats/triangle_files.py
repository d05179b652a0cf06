"""The files of Shewchuk's Triangle."""

from collections.abc import Iterator
from itertools import islice

from ..kernel.errors import InputError
from ..kernel.points import Points
from .coordinates import Coordinates, Options
from .text import whole_number, words_by_line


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


def _records(text: str, what: str, size: int) -> Iterator[tuple[str, int, list[str]]]:
    """Yield each record's place, the number of the file's first record, and its `size` values."""
    lines = words_by_line(text)
    line, head = next(lines, (1, []))
    if not head:
        raise InputError(f"the first line must give the number of {what}")
    stated, *rest = (whole_number(word, f"line {line}") for word in head)
    if rest and rest[0] != size and (size, rest[0]) != (3, 6):
        raise InputError(f"line {line}: the second number must be {size}, not {rest[0]}")
    width = 1 + (rest[0] if rest else size) + sum(rest[1:])
    count = base = 0
    for line, words in lines:
        place = f"line {line}"
        number = whole_number(words[0], place)
        base = base if count else number
        if not 1 + size <= len(words) <= width:
            raise InputError(f"{place}: expected {width} numbers but found {len(words)}")
        if base not in (0, 1) or number != base + count:
            raise InputError(f"{place}: {what} must be numbered in order, from 0 or from 1")
        count += 1
        yield place, base, words[1 : 1 + size]
    if count != stated:
        raise InputError(f"the first line promises {stated} {what}, but there are {count}")


def read_node(text: str, options: Options) -> Points:
    coordinates = Coordinates(options)
    for place, _, (x, y) in _records(text, "vertices", 2):
        coordinates.add(x, y, place)
    return coordinates.points()


def is_ele(text: str) -> bool:
    """Tell an .ele file from plain index rows: its records are longer than its first line."""
    head = [words for _, words in islice(words_by_line(text), 2)]
    return len(head) == 2 and len(head[0]) == 3 < len(head[1]) and head[0][1] in ("3", "6")


def read_ele(text: str) -> tuple[list[list[int]], int]:
    """Return rows from 0, and the 0 or 1 from which the file numbers triangles and vertices."""
    rows, base = [], 0
    for place, base, corners in _records(text, "triangles", 3):
        rows.append([whole_number(word, place) - base for word in corners])
    return rows, base
