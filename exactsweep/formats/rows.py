"""Splits a table's text into rows of cells."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from ..kernel.errors import InputError
from .decimal_marks import is_numeric
from .dialect import BLANKS

# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]{3,7}[!?])|%|//)")
_TRAILING_COMMENT = re.compile(r'(?<=\d)\s+#[^"]*+$')
_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_UNIT = r"(?: +[(\[][^\W\d][^\s()\[\]]{0,12}[)\]]| +\(°\))"  # as in "X (m)"
_WORD = re.compile(rf'(?:"([^"]*)"|([^ \t\n]+))((?<=[\w"]){_UNIT}|)')


class Row(NamedTuple):
    line: int
    cells: list[str]  # stripped, less any empty ones at the end
    comment: str  # the mark that starts a comment row
    width: int  # with those empty cells

    def cell(self, at: int) -> str:
        return self.cells[at] if at < len(self.cells) else ""


def split_rows(text: str, separator: str, first_line: int = 1) -> Iterator[Row]:
    """Yield each row that has any content."""
    lines = enumerate((match[0] for match in _LINE.finditer(text)), first_line)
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
    if len(taken) == 1:
        return cells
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


def last_rows(text: str, separator: str, count: int) -> list[Row]:
    """Return the last rows that are no comments, mostly without splitting the others."""
    cut = len(text) - 2000 * (count + 1)
    cut = text.find("\n", cut) + 1 if cut > 0 else 0
    for start in (0 if text.count('"', cut) % 2 else cut, 0):
        before = text.count("\n", 0, start)
        rows = [row for row in split_rows(text[start:], separator, before + 1) if not row.comment]
        if len(rows) > count or not start:
            break
    return rows[-count:]
