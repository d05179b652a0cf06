"""Lists of points under a line of counts: Qhull's, OR-Library's, and those with segments."""

import re
from dataclasses import replace
from itertools import islice

import numpy as np

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError, excerpt
from ..tables.points import Points
from .coordinates import Coordinates, Options
from .sniffer import FEWEST_COUNTED
from .table_reading import read_table
from .text import words_by_line

Line = tuple[int, list[str]]

_AS_A_POINT = "--header no reads it as a point"


def _whole(words: list[str]) -> list[int] | None:
    return (
        list(map(int, words)) if all(re.fullmatch("[0-9]{1,12}", word) for word in words) else None
    )


def counted_table(text: str, line: int, count: int, end: int | None, options: Options) -> Points:
    """Read the `count` points that `line` promises. The lines below it keep their numbers."""
    lines = text.split("\n")[: None if end is None else end - 1]
    lines[:line] = [each if each.startswith("#") else "" for each in lines[:line]]  # a header
    points = read_table("\n".join(lines), replace(options, header=None))
    if len(points) != count:
        raise InputError(f"line {line} promises {count} points, but there are {len(points)}")
    return points


def read_counted(text: str, options: Options) -> Points | None:
    """Return None unless the first line holds counts."""
    text = "#" + text[2:] if text.startswith("//") else text  # as CloudCompare starts its header
    head = list(islice(words_by_line(text), 3))
    counts = _whole(head[0][1]) if len(head) > 1 and options.header != 0 else None
    if counts is None or len(counts) > 2:
        return None
    if len(counts) == 2 and not counts[0] and len(head[1][1]) == 4:
        return _read_boost(list(words_by_line(text)), 0, options)
    if len(counts) == 2:
        return _read_two_counts(text, head[0][0], counts, options)
    lines = list(words_by_line(text))
    if (found := _read_boost(lines, counts[0], options)) is not None:
        return found
    if len(head[1][1]) == 1 and _whole(head[1][1]) and head[2:] and len(head[2][1]) > 1:
        return _read_sets(text, lines, counts[0], options)
    if len(head[1][1]) == 1 and is_number(head[1][1][0]) and "," not in head[1][1][0]:
        return None
    points = counted_table(text, head[0][0], counts[0], None, options)
    options.note(f"line {head[0][0]} is the number of points")
    return points


def _read_boost(lines: list[Line], count: int, options: Options) -> Points | None:
    """Boost.Polygon's examples: the counted points, and then the counted segments' ends."""
    rows, rest = lines[1 : 1 + count], lines[1 + count :]
    if len(lines[0][1]) == 2:  # no points, and both counts on one line
        rest = [(lines[0][0], lines[0][1][1:]), *rest]
    if not rest or len(rest[0][1]) != 1 or not (more := _whole(rest[0][1])):
        return None
    width = 2 if count and rest[1:] and len(rest[1][1]) == 2 else 4
    ends, beyond = rest[1 : 1 + more[0] * 4 // width], rest[1 + more[0] * 4 // width :]
    if any(len(words) != size for part, size in ((rows, 2), (ends, width)) for _, words in part):
        return None
    given = sum(len(words) == 4 and all(map(is_number, words)) for _, words in rest[1:])
    if (width == 2 or not more[0]) and (beyond or len(ends) != 2 * more[0]):
        return None
    if width == 4 and given != more[0]:
        raise InputError(f"line {rest[0][0]} promises {more[0]} segments, but there are {given}")
    if beyond:
        options.note(f"from line {beyond[0][0]} on, all is beyond the counts and is not read")
    if options.columns:
        raise InputError("this format has no columns to choose; leave out --columns")
    found = Coordinates(options)
    for line, words in rows + ends:
        for x, y in zip(words[::2], words[1::2], strict=True):
            found.add(x, y, f"line {line}")
    options.note("the points and then the segments are counted, as in Boost.Polygon's examples")
    options.source.is_constrained = True
    options.source.segments = count + np.arange(2 * more[0], dtype=np.int32).reshape(-1, 2)
    return found.points()


def _read_two_counts(text: str, line: int, counts: list[int], options: Options) -> Points | None:
    first, second = counts
    if max(first, second) > text.count("\n") or (first < FEWEST_COUNTED and first != 2):
        return None
    count = len(re.findall(r"\n[^\S\n]*+[^#\n]", "\n" + text)) - 1  # splitting all is slow
    if count != first + second and [2, count] != counts:
        return None
    rows = list(words_by_line(text))[1:]
    if any(len(words) != 2 for _, words in rows):
        return None
    if first == 2 and second == len(rows) >= FEWEST_COUNTED:
        options.note(f"line {line} is Qhull's dimension and number of points; {_AS_A_POINT}")
        return counted_table(text, line, second, None, options)
    ends = [_whole(words) for _, words in rows[first:]]
    if (
        first < FEWEST_COUNTED
        or first + second != len(rows)
        or not all(end and max(end) < first for end in ends)
    ):
        return None
    what = "the numbers of points and of segments"
    if not options.header and all(word.lstrip("-").isdigit() for _, row in rows for word in row):
        if not second:
            return None  # the table's reader names the doubt
        are_like_indices = all(len(word) == 1 for _, row in rows for word in row)
        if second < FEWEST_COUNTED and are_like_indices:
            raise InputError(f"line {line} may be {what}, or a point; give --header yes or no")
    options.note(f"line {line} is {what}; {_AS_A_POINT}")
    points = counted_table(text, line, first, rows[first][0] if second else None, options)
    options.source.is_constrained = True
    options.source.segments = np.array(ends, np.int32).reshape(-1, 2)
    return points


def _read_sets(text: str, lines: list[Line], count: int, options: Options) -> Points | None:
    """OR-Library: the number of sets, and then each under its number of points."""
    starts, at = [], 1
    while at < len(lines) and len(lines[at][1]) == 1 and (size := _whole(lines[at][1])):
        starts.append(at)
        at += 1 + size[0]
    if at != len(lines) or len(starts) != count:
        return None
    chosen = 1 if options.layer is None and count == 1 else options.layer
    if not isinstance(chosen, int) or not 1 <= chosen <= count:
        problem = (
            "choose one" if chosen is None else f"{excerpt(chosen)} is none of them; choose one"
        )
        raise InputError(f"there are {count} sets of points; {problem} with --layer, from 1")
    options.note(f"this is set {chosen} of {count}, in OR-Library's format")
    end = lines[starts[chosen]][0] if chosen < count else None
    line, (size_word,) = lines[starts[chosen - 1]]
    return counted_table(text, line, int(size_word), end, options)
