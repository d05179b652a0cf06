"""Splits a table's text into rows of cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..kernel.errors import InputError
from .angles import is_angle
from .decimal_marks import is_numeric
from .places import holds_points, is_named_pair

SAMPLE_ROWS = 200
BLANKS = " "
SEPARATORS = ("\t", ";", "|", ",", BLANKS)
# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]{3,7}[!?])|%|//)")
_TRAILING_COMMENT = re.compile(r'(?<=\d)\s+#[^"]*+$')
_SYSTEM = re.compile(r"SRID=\d+$")
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_UNIT = r"( +[(\[][^\W\d][^\s()\[\]]{0,12}[)\]]| +\(°\)|)"  # as in "X (m)"
_WORD = re.compile(rf'(?:"([^"]*)"|([^ \t\n]+)){_UNIT}')


class Row(NamedTuple):
    line: int
    cells: list[str]  # stripped, less any empty ones at the end
    comment: str  # the mark that starts a comment row
    width: int  # with those empty cells


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """Yield each row that has any content."""
    lines = enumerate((match[0] for match in _LINE.finditer(text)), 1)
    for number, line in lines:
        comment = _COMMENT.match(line)
        line = line[comment.end() :] if comment else line
        if "#" in line:
            line = _less_comment(line, separator)
        if separator == BLANKS:
            cells = [(quoted or bare) + unit for quoted, bare, unit in _WORD.findall(line)]
        elif '"' in line and not comment and not _has_a_stray_quote(line, separator):
            cells = _quoted_cells(number, line, lines, separator)
        else:
            cells = line.split(separator)
        cells, width = [cell.strip() for cell in cells], len(cells)
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, comment[1] if comment else "", width)


def _has_a_stray_quote(line: str, separator: str) -> bool:
    """Tab-separated files often quote nothing, so a mark with numbers after it is only text."""
    after = line.rpartition('"')[2].split("\t")[1:]
    return separator == "\t" and line.count('"') == 1 and sum(map(is_numeric, after)) > 1


def _less_comment(line: str, separator: str) -> str:
    """A # starts a comment only after a row of numbers: "Highway 1 #200" is a cell."""
    mark = _TRAILING_COMMENT.search(line)
    if mark is None or separator == BLANKS:
        return line if mark is None else line[: mark.start()]
    cells = line[: mark.start()].split(separator)
    is_comment = is_numeric(cells[-1]) and any(map(is_numeric, cells[:-1]))
    return line[: mark.start()] if is_comment else line


def _quoted_cells(
    number: int, line: str, lines: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    taken = [line]

    def continued() -> Iterator[str]:
        yield line
        for _, more in lines:
            taken.append(more)
            yield more
        raise InputError(f"line {number}: a quotation mark is never closed")

    try:
        cells = next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"line {number}: {error}") from None
    # Two stray quotation marks would swallow the rows between them. Prose spaces its commas.
    is_spaced = any(f"{separator} " in bare for bare in "".join(taken).split('"')[::2])
    for at, cell in enumerate(cells):
        pieces = cell.split("\n")
        for place, piece in enumerate(pieces if pieces[1:] else ()):
            parts = piece.split(separator)
            before = cells[:at] if place == 0 else []
            after = cells[at + 1 :] if place == len(pieces) - 1 else []
            is_prose = not is_spaced and f"{separator} " in piece
            whole = len(before) + len(parts) + len(after) == len(cells)
            if sum(map(is_numeric, parts)) >= 2 and whole and not is_prose:
                raise InputError(f"line {number}: a quotation mark runs on over rows of numbers")
    return cells


def find_separator(text: str) -> str:
    """Return the separator that gives the most rows with two numbers, and the least other text."""
    if declared := re.match(r'"?sep=([\t;|,])', text):
        return declared[1]

    def merit(separator: str) -> tuple[int, int, int]:
        rows = named = others = 0
        names: list[str] = []
        try:
            uncommented = (row for row in split_rows(text[:200_000], separator) if not row.comment)
            for row in islice(uncommented, SAMPLE_ROWS):
                numbers = sum(
                    is_numeric(cell) or is_angle(cell) or 2 * holds_points(cell)
                    for cell in row.cells
                )
                fits = len(row.cells) == len(names) > 1
                has_pair = fits and any(map(is_named_pair, row.cells, names))
                # The semicolon in SRID=4326;POINT(…) separates nothing.
                if (numbers >= 2 or has_pair) and not any(map(_SYSTEM.search, row.cells)):
                    rows, named = rows + 1, named + has_pair
                    others += max(len(row.cells) - numbers, 0)
                elif not rows:
                    names = row.cells
        except InputError:
            pass  # the reading itself reports this, if the separator wins
        return rows, named, -others

    merits = {separator: merit(separator) for separator in SEPARATORS}
    best = max(SEPARATORS, key=merits.__getitem__)
    if merits[best][0]:
        return best
    return next((separator for separator in SEPARATORS if separator in text), BLANKS)
