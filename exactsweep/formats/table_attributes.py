"""A table's other columns, which are read only when they are asked for."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import partial
from typing import Any

from ..kernel.columns import COMPASS, meaning, words_of
from ..kernel.errors import InputError, excerpt
from ..kernel.source import Columns, FreeNames, Numeral
from .coordinates import Options, numeral
from .decimal_marks import decimal_mark, with_point
from .layouts import MISSING, Layout
from .rows import Row

# 2E3 is more often a name than a number: programs write 2e+03 or 2.0E3.
_PLAIN_NUMBER = re.compile(
    r"-?(0|[1-9]\d*)?((\.\d+)([eE]\d{1,3})?|(\.\d+)?(?<=\d)([eE][+-]\d{1,3})?)", re.ASCII
)
_NO_NUMBER = (MISSING | {"", "nan"}) - {"-", "?", "none"}


def keep_other_columns(
    text: str, layout: Layout, owners: Sequence[int], mark: str, options: Options
) -> None:
    """`mark` is the coordinates' decimal mark, or empty if they do not show one."""
    source, names = options.source, dict[int, str]()
    free = FreeNames(source.loaded)
    for at, name in enumerate(layout.names):
        if at not in layout.columns[:2]:
            name = name or ("z" if (at,) == layout.columns[2:] else f"column_{at + 1}")
            names[at] = free.take(name)
            if names[at] != name and layout.names[at]:
                layout.remarks.append(f"column {at + 1} is renamed {excerpt(names[at])}")
    if len(layout.columns) == 3:
        source.height = names[layout.columns[2]]
    elif source.height is None:
        source.guess_height(list(names.values()))
        is_a_survey = meaning(layout.names[layout.columns[0]]) == (COMPASS, 0)
        levels = [name for name in names.values() if words_of(name)[:1] in (["h"], ["rl"])]
        if is_a_survey and len(levels) == 1 and not source.guessed_heights:
            source.height, source.guessed_heights = levels[0], levels
    height = next((at for at, name in names.items() if name == source.height), None)
    height_mark = options.decimal or _height_mark(text, layout, height, mark)
    if names:
        source.load = partial(
            _other_columns, text, layout, owners, options, names, mark, height_mark
        )


def _cells(rows: Sequence[Row], column: int) -> list[str]:
    return [row.cells[column] if column < len(row.cells) else "" for row in rows]


def _height_mark(text: str, layout: Layout, column: int | None, mark: str) -> str:
    comma = r'"[-+\d.]+,\d' if layout.separator == "," else r",(?<=\d,)\d"
    if column is None or mark == "," or not re.search(comma, text):
        return mark or "."
    cells = _cells(layout.data_rows(text), column)
    with suppress(InputError):
        return decimal_mark(enumerate(cells))
    if doubtful := [cell for cell in cells if with_point(cell, ",") and "," in cell]:
        mark = mark or ("." if layout.separator == "," else ",")
        meant, other = ("decimals", ".") if mark == "," else ("thousands", ",")
        layout.remarks.append(
            f"the comma in the height {excerpt(doubtful[0])} is taken to mark {meant}; "
            f"--decimal {other} gives the other reading"
        )
    return mark or "."


def _other_columns(
    text: str,
    layout: Layout,
    owners: Sequence[int],
    options: Options,
    names: dict[int, str],
    mark: str,
    height_mark: str,
) -> Columns:
    rows, found = layout.data_rows(text), Columns()
    rows = [rows[at] for at in owners]
    for at, name in names.items():
        cells, own = _cells(rows, at), mark or "."
        if not options.decimal and layout.separator == ";" and own == ".":
            with suppress(InputError):  # whole x and y do not show the decimal mark
                own = decimal_mark(enumerate(cells))
        is_height = name == options.source.height
        found[name] = _heights(cells, height_mark) if is_height else _typed(cells, own)
    return found | options.source.loaded


def _heights(cells: list[str], mark: str) -> list[Any]:
    spelled = ((with_point(cell, mark) or cell).replace("−", "-") for cell in cells)
    return [None if cell.lower() in _NO_NUMBER else numeral(cell) for cell in spelled]


def _typed(cells: list[str], mark: str) -> list[Any]:
    """A column is numbers only if nothing is lost: 01234 stays text, and 1.10 beside 1.1."""
    spelled = [cell if mark == "." else cell.replace(".", "?").replace(",", ".") for cell in cells]
    texts = {cell for cell in set(spelled) if cell.lower() not in _NO_NUMBER}
    are_numbers = texts and all(map(_PLAIN_NUMBER.fullmatch, texts))
    if are_numbers and len(set(map(Decimal, texts))) == len(texts):
        return [Numeral(cell) if cell in texts else None for cell in spelled]
    return [cell or None for cell in cells]
