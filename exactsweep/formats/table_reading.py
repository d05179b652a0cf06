"""Reads a table: the sniffer proposes a dialect, and the parser reads by it."""

import re
from dataclasses import replace
from functools import cache, partial
from itertools import islice

from ..kernel.errors import InputError
from ..tables.geometries import ring_segments
from ..tables.points import Points, source_of
from ..tables.source import ON_A_PLANE
from .coordinates import Options
from .dialect import Dialect
from .displays import undisplayed
from .rows import last_rows, split_rows
from .sniffer import sniffed
from .summaries import LAST_ROWS
from .tables import fits, parse_table
from .text import words_by_line

_SECTION = re.compile(r"(?m)^[ \t]*(HOLE|STEINER)[ \t]*$")


def read_table(text: str, options: Options) -> Points:
    text, notes = undisplayed(text, options), options.source.notes
    parse = cache(partial(_parsed, text))
    dialect, remarks = sniffed(text, options, parse)
    source = source_of(points := parse(dialect))
    remarks += [*source.height_remarks(), *(note for note in source.notes if note != ON_A_PLANE)]
    if remarks:
        notes[:0] = "; ".join(remarks), f"it is read as {dialect}"
    source.notes, source.guessed_heights = [ON_A_PLANE] * source.is_geographic, []
    return options.adopt(points)


def _parsed(text: str, dialect: Dialect) -> Points:
    """If the parser refuses a row at the top or the bottom, name the option that skips it."""
    try:
        return parse_table(text, dialect)
    except InputError as error:
        line, separator = re.match(r"line (\d+)[:,]|", str(error))[1], str(dialect.separator)  # type: ignore[index]
        start = dialect.header or 0
        rows = list(
            islice((r for r in split_rows(text, separator) if not r.comment), start + LAST_ROWS)
        )
        count = next((at for at, row in enumerate(rows) if at >= start and fits(row, dialect)), 0)
        if count > start and str(rows[start].line) == line:
            raise InputError(f"{error}; --header {count} skips the rows above the points") from None
        last = last_rows(text, separator, LAST_ROWS)
        lines = [str(row.line) for row in last]
        if line in lines and not fits(last[-1], dialect) and str(rows[start].line) != line:
            count = len(last) - lines.index(line)
            raise InputError(f"{error}; --footer {count} skips the rows from there on") from None
        raise


def has_sections(text: str) -> bool:
    is_worded = "E" in text and ("HOLE" in text or "STEINER" in text)  # quick on a large file
    return is_worded and bool(_SECTION.search(text))


def read_outline(text: str, options: Options) -> Points:
    """poly2tri's form: a ring, and then a ring after each HOLE and points after each STEINER."""
    parts = ["", *_SECTION.split(text)]
    points = read_table(_SECTION.sub("", text), replace(options, footer=0))
    sizes = [sum(1 for _ in words_by_line(part)) for part in parts[1::2]]
    if not sum(sizes[1:]) <= len(points) <= sum(sizes):
        raise InputError("after HOLE or STEINER, each row must be one point")
    sizes[0] = len(points) - sum(sizes[1:])  # less any header
    options.source.segments = ring_segments(sizes, [word != "STEINER" for word in parts[::2]])
    return points
