"""A table's other columns, which are read only when they are asked for."""

import re
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any

from ..kernel.errors import InputError, excerpt
from ..tables.columns import COMPASS, meaning, words_of
from ..tables.source import Columns, FreeNames, Numeral, Source
from .coordinates import numeral
from .decimal_marks import decimal_mark, has_commas, with_point

# 2E3 is more often a name than a number: programs write 2e+03 or 2.0E3.
_PLAIN_NUMBER = re.compile(
    r"-?(0|[1-9]\d*)?((\.\d+)([eE]\d{1,3})?|(\.\d+)?(?<=\d)([eE][+-]\d{1,3})?)", re.ASCII
)
_NO_NUMBER = {"", "na", "n/a", "#n/a", "null", "nan"}


def keep_other_columns(table: Any, owners: Sequence[int] | None, source: Source) -> None:
    """`owners` gives each point's row, if some rows have several."""
    dialect, names, free = table.dialect, dict[int, str](), FreeNames(source.columns)
    given_height = [column - 1 for column in dialect.columns[2:]]
    for at, name in enumerate(dialect.names):
        if at not in dialect.places:
            names[at] = free.take(name or ("z" if [at] == given_height else f"column_{at + 1}"))
            if name not in ("", names[at]):
                source.notes.append(f"column {at + 1} is renamed {excerpt(names[at])}")
    if given_height:
        source.height = names[given_height[0]]
    elif source.height is None:
        source.guess_height(list(names.values()))
        is_a_survey = meaning(dialect.names[dialect.places[0]]) == (COMPASS, 0)
        levels = [name for name in names.values() if words_of(name)[:1] in (["h"], ["rl"])]
        if is_a_survey and len(levels) == 1 and not source.guessed_heights:
            source.height, source.guessed_heights = levels[0], levels
    height = next((at for at, name in names.items() if name == source.height), None)
    height_mark = _height_mark(table, height, source.notes)

    def load() -> Columns:
        rows, found = list(table.rows()), Columns()
        rows = rows if owners is None else [rows[at] for at in owners]
        for at, name in names.items():
            cells, mark = [row.cell(at) for row in rows], dialect.decimal or "."
            if dialect.separator == ";" and mark == ".":
                with suppress(InputError):  # whole x and y do not show the decimal mark
                    mark = decimal_mark(enumerate(cells))
            found[name] = _heights(cells, height_mark) if at == height else _typed(cells, mark)
        return found | source.loaded

    source.load = load if names else None


def _height_mark(table: Any, column: int | None, notes: list[str]) -> str:
    mark: str | None = table.dialect.decimal
    if column is None or mark == "," or not has_commas(table.text, table.separator):
        return mark or "."
    cells = [row.cell(column) for row in table.rows()]
    with suppress(InputError):
        return decimal_mark(enumerate(cells))
    if doubtful := [cell for cell in cells if with_point(cell, ",") and "," in cell]:
        mark = mark or ("." if table.separator == "," else ",")
        meant, other = ("decimals", ".") if mark == "," else ("thousands", ",")
        notes.append(
            f"the comma in the height {excerpt(doubtful[0])} is taken to mark {meant}; "
            f"--decimal {other} gives the other reading"
        )
    return mark or "."


def _heights(cells: list[str], mark: str) -> list[Any]:
    spelled = ((with_point(cell, mark) or cell).replace("−", "-") for cell in cells)
    return [None if cell.lower() in _NO_NUMBER else numeral(cell) for cell in spelled]


def _typed(cells: list[str], mark: str) -> list[Any]:
    """A column is numbers only if nothing is lost: 01234 stays text, and 1.10 beside 1.1."""
    spelled = [cell if mark == "." else cell.replace(".", "?").replace(",", ".") for cell in cells]
    texts = {cell for cell in set(spelled) if cell.lower() not in _NO_NUMBER}
    are_numbers = texts and all(map(_PLAIN_NUMBER.fullmatch, texts))
    codes = {re.sub(r"(?<=\d)\.0+$", "", each) for each in texts}  # 5 and 5.0 are one number
    is_signed = any("-" in each for each in texts)  # as no code is
    if are_numbers and (is_signed or len(set(map(Decimal, codes))) == len(codes)):
        return [Numeral(cell) if cell in texts else None for cell in spelled]
    return [cell or None for cell in cells]
