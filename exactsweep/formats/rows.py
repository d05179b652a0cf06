"""Splits a table's text into rows of cells."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..kernel.errors import InputError
from .decimal_marks import is_numeric

SAMPLE_ROWS = 200
BLANKS = " "
_SEPARATORS = ("\t", ";", "|", ",", BLANKS)
# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]{3,7}[!?])|%|//)")
_TRAILING_COMMENT = re.compile(r'(?<=\d)\s+#[^"]*$')
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_WORD = re.compile(r'"([^"]*)"|([^ \t\n]+)')


class Row(NamedTuple):
    line: int
    cells: list[str]  # stripped, less any empty ones at the end
    comment: str  # the mark that starts a comment row


def split_rows(text: str, separator: str) -> Iterator[Row]:
    """Yield each row that has any content."""
    lines = enumerate((match[0] for match in _LINE.finditer(text)), 1)
    for number, line in lines:
        comment = _COMMENT.match(line)
        line = line[comment.end() :] if comment else line
        if "#" in line:
            line = _TRAILING_COMMENT.sub("", line)
        if separator == BLANKS:
            cells = [quoted or bare for quoted, bare in _WORD.findall(line)]
        elif '"' in line and not comment:
            cells = _quoted_cells(number, line, lines, separator)
        else:
            cells = line.split(separator)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, comment[1] if comment else "")


def _quoted_cells(
    number: int, line: str, lines: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    def continued() -> Iterator[str]:
        yield line
        yield from (more for _, more in lines)
        raise InputError(f"line {number}: a quotation mark is never closed")

    try:
        cells = next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"line {number}: {error}") from None
    # Two stray quotation marks would swallow the rows between them.
    for cell in cells:
        for swallowed in cell.split("\n")[1:] and cell.split("\n"):
            if sum(map(is_numeric, swallowed.split(separator))) >= 2:
                raise InputError(f"line {number}: a quotation mark runs on over rows of numbers")
    return cells


def find_separator(text: str) -> str:
    """Return the separator that gives the most rows with two numbers, and the least other text."""
    if declared := re.match(r'"?sep=([\t;|,])', text):
        return declared[1]

    def merit(separator: str) -> tuple[int, int]:
        rows = others = 0
        try:
            uncommented = (row for row in split_rows(text[:200_000], separator) if not row.comment)
            for row in islice(uncommented, SAMPLE_ROWS):
                numbers = sum(map(is_numeric, row.cells))
                if numbers >= 2:
                    rows += 1
                    others += len(row.cells) - numbers
        except InputError:
            pass  # the reading itself reports this, if the separator wins
        return rows, -others

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(_SEPARATORS, key=merits.__getitem__)
    if merits[best][0]:
        return best
    return next((separator for separator in _SEPARATORS if separator in text), BLANKS)
