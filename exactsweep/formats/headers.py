"""Fits the cells of a header to the rows below it."""

import re
from collections.abc import Sequence

from ..tables.columns import worded_pairs
from .decimal_marks import is_numeric
from .dialect import BLANKS
from .rows import Row

MOST_SUBHEADINGS = 3
MISSING = {"", "na", "n/a", "#n/a", "null", "none", "-", "?"}
_UNIT = re.compile(
    r"(?i)[(\[]?([kcmµμn]?m|microns?|ft|feet|met(er|re)s?|deg(rees?)?\w{0,6}|°[NE]?|px|pixels?)[)\]]?"
)


def with_row_names(names: list[str], header: Row, below: list[Row]) -> list[str]:
    """R writes no header cell over its row names."""
    if not below or any(len(row.cells) != len(names) + 1 for row in below):
        return names
    if header.width == below[0].width:  # it is the last cell that is empty
        return [*names, ""]
    first = [row.cells[0] for row in below]
    are_names = not any(map(is_numeric, first)) or all(map(str.isdigit, first))
    return ["", *names] if are_names and len(set(first)) == len(first) else names


def regrouped(cells: list[str], width: int, separator: str) -> list[str] | None:
    """Split a header anew, into `width` names of which two are coordinates.

    Its separator need not be the data's, a name may have blanks, and a label may come first.
    """
    line = separator.join(cells).rpartition(":")[2].strip()
    words = re.split(r"[\s,;|]+", line)
    size = max(len(words) // width, 1)
    for names in (
        cells,
        [name.strip() for name in re.split(r"[,;|\t]", line)],
        words,
        re.split(r" (?=[^a-z])", line),  # "Scalar field"
        [" ".join(words[at : at + size]) for at in range(0, len(words), size)],
    ):
        if len(names) == width and worded_pairs(names, range(width)):
            return names
    return None


def fitted_names(row: Row, data: list[Row], separator: str) -> list[str]:
    """Return the names that a row would give the data. A comment must head it cell for cell."""
    width = len(data[0].cells) if data else len(row.cells)
    names = row.cells if row.comment else with_row_names(row.cells, row, data)
    if len(names) < width or (len(names) > width and (row.comment or separator == BLANKS)):
        names = regrouped(row.cells, width, separator) or names
    return [] if row.comment and (len(names) != width or not data) else names


def is_text(cell: str) -> bool:
    """A length such as 1,5m is a bad number, and no name."""
    is_length = cell[:1] in "+-0123456789" and _UNIT.fullmatch(cell.lstrip("+-0123456789., "))
    return cell.lower() not in MISSING and not (is_numeric(cell) or is_length)


def unit_rows(below: list[Row], columns: Sequence[int]) -> int:
    """Return how many rows lead down to one of units, if only more names stand above it."""
    for count, row in enumerate(below[:MOST_SUBHEADINGS], 1):
        cells = list(map(row.cell, columns[:2]))
        if all(map(_UNIT.fullmatch, cells)):
            return count
        if any(map(is_numeric, row.cells)) or not all(map(is_text, cells)):
            break
    return 0


def is_pandas_header(row: Row, below: list[Row], indexed: bool) -> bool:
    """It numbers columns that have no names, and by default the rows too."""
    if indexed and [each.cells[0] for each in below] != list(map(str, range(len(below)))):
        return False
    return row.cells[1:] != [] and row.cells == [""] * indexed + list(
        map(str, range(len(row.cells) - indexed))
    )
