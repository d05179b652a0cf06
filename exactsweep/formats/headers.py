"""Fits the cells of a header to the rows below it."""

import re

from ..kernel.columns import worded_pairs
from .decimal_marks import is_numeric
from .rows import Row

MOST_SUBHEADINGS = 3
_UNIT = re.compile(
    r"(?i)[(\[]?([kcmµμn]?m|microns?|ft|feet|met(er|re)s?|deg(rees?)?\w{0,6}|°|px|pixels?)[)\]]?"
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


def units_line(below: list[Row], columns: tuple[int, ...]) -> int | None:
    """Return the line of a row of units, if only more rows of names stand above it."""
    for row in below[:MOST_SUBHEADINGS]:
        if all(_UNIT.fullmatch("".join(row.cells[at : at + 1])) for at in columns[:2]):
            return row.line
        if any(map(is_numeric, row.cells)):
            break
    return None


def is_pandas_header(row: Row, below: list[Row], indexed: bool) -> bool:
    """It numbers columns that have no names, and by default the rows too."""
    if indexed and [each.cells[0] for each in below] != list(map(str, range(len(below)))):
        return False
    return row.cells[1:] != [] and row.cells == [""] * indexed + list(
        map(str, range(len(row.cells) - indexed))
    )
