"""Proposes a table's `Dialect` from its first and last rows, and says what it chose.

Where two readings would give different points, it refuses and names the option that settles it.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from ..kernel.errors import InputError
from ..tables.columns import LETTERS, axes_named, is_longitude, meaning, plainly_named
from ..tables.points import Points
from .angle_columns import hemisphere_columns, lettered_angles, subunits
from .angles import is_angle, may_be_angle
from .decimal_marks import decimal_mark, has_commas, is_numeric, with_point
from .dialect import BLANKS, SEPARATORS, Dialect
from .headers import is_pandas_header
from .layouts import with_header_and_columns
from .places import holds_points, is_named_pair, numbers_in
from .rows import Row, split_rows
from .summaries import summary_rows
from .tables import Table, fits

SAMPLE_ROWS = 200
FEWEST_COUNTED = 3  # points; above fewer, a line of two numbers is much more likely a point
_SYSTEM = re.compile(r"SRID=\d+$")


def sniffed(
    text: str, given: Dialect, parse: Callable[[Dialect], Points]
) -> tuple[Dialect, list[str]]:
    """Fill in what the user has not given. A footer is known by the values that `parse` finds."""
    dialect, remarks = replace(given, separator=given.separator or _separator(text)), list[str]()
    head, rows = list[Row](), list[Row]()
    for row in split_rows(Table(text, dialect).text, str(dialect.separator)):
        head.append(row)
        rows += [] if row.comment else [row]
        if len(rows) >= SAMPLE_ROWS + (given.header or 0):
            break
    dialect = with_header_and_columns(head, dialect, remarks)
    sample = rows[dialect.header :]
    remarks[:0] = [] if given.columns else _choice(dialect)
    if len(dialect.places) == 1:
        if any(numbers_in(row.cell(dialect.places[0])) for row in sample):
            remarks.append(_order_of_pairs(dialect.names[dialect.places[0]]))
        return dialect, remarks
    dialect = _with_angles(dialect, sample, remarks)
    if not (dialect.decimal or dialect.angles):
        dialect = replace(dialect, decimal=_decimal(text, dialect, sample, remarks))
    if given.footer is None and len(dialect.names) > 2:
        dialect = replace(dialect, footer=summary_rows(text, dialect, parse, remarks) or None)
    if given.header is None and sample and not any(dialect.names):
        first, doubt = sample[0], "is read as a point, but may be"
        if is_pandas_header(first, [], indexed=False) and dialect.separator != BLANKS:
            remarks.append(f"line {first.line} {doubt} pandas' header; --header yes skips it")
        elif len(first.cells) == 2 and all(map(str.isdigit, first.cells)):
            count = len(parse(dialect))
            if count > FEWEST_COUNTED and first.cells[0] == str(count - 1):
                remarks.append(
                    f"line {first.line} {doubt} a count or a shape; --header yes skips it"
                )
    return dialect, remarks


def _separator(text: str) -> str:
    """Return the separator that gives the most rows with two numbers, and the least other text."""
    if declared := re.match(r'"?sep=([\t;|,])', text):
        return declared[1]

    def merit(separator: str) -> tuple[int, int, int]:
        rows = named = others = 0
        names, widths = list[str](), Counter[int]()
        with suppress(InputError):  # the parser reports this, if the separator wins
            uncommented = (row for row in split_rows(text[:200_000], separator) if not row.comment)
            for row in islice(uncommented, SAMPLE_ROWS):
                numbers = sum(
                    is_numeric(cell) or is_angle(cell) or 2 * holds_points(cell)
                    for cell in row.cells
                )
                is_headed = len(row.cells) == len(names) > 1
                has_pair = is_headed and any(map(is_named_pair, row.cells, names))
                # The semicolon in SRID=4326;POINT(…) separates nothing.
                if (numbers >= 2 or has_pair) and not any(map(_SYSTEM.search, row.cells)):
                    rows, named = rows + 1, named + has_pair
                    others += max(sum(_pieces(c, separator) for c in row.cells) - numbers, 0)
                    widths[row.width] += not row.cells[0].endswith('"')  # the rest of a cell
                elif not rows:
                    names = row.cells
        # Blanks also cut up titles and labels, but not into equally many cells.
        return max(widths.values(), default=0) if separator == BLANKS else rows, named, -others

    merits = {separator: merit(separator) for separator in SEPARATORS}
    best = max(SEPARATORS, key=merits.__getitem__)
    if merits[best][0]:
        return best
    return next((separator for separator in SEPARATORS if separator in text), BLANKS)


def _pieces(cell: str, separator: str) -> int:
    """Cutting 3,5;Ann;4,5 at its decimal commas leaves one cell, but of three pieces."""
    if separator != "," or is_numeric(cell):
        return bool(cell)
    return len(re.findall(r"[^\t;| ]+" if (cell[:1] + cell[-1:]).isdigit() else r"[^\t;|]+", cell))


def _choice(dialect: Dialect) -> list[str]:
    if [name.lower() for name in dialect.names] in (["x", "y"], ["", ""]) and dialect.places == [
        0,
        1,
    ]:
        return []
    if len(dialect.places) == 1:
        return [f"the points are in column {dialect.title(dialect.places[0])}"]
    x, y = map(dialect.title, dialect.places)
    chosen = [dialect.names[at] for at in dialect.places]
    is_sure = plainly_named(chosen) or (meaning(chosen[0]) or (LETTERS,))[0] != LETTERS
    return [f"x is column {x}, and y is {y}", *["--columns chooses others"] * (not is_sure)]


def _order_of_pairs(name: str) -> str:
    if (order := axes_named(name)) in ([0, 1], [1, 0]):
        return "y comes first, as the header says" if order[0] else "x comes first"
    return "the first number is taken as x; if it is the latitude, name the column lat_lon"


def _with_angles(dialect: Dialect, sample: list[Row], remarks: list[str]) -> Dialect:
    names, places = dialect.names, dialect.places
    if not (is_longitude(names[places[0]]) or lettered_angles(sample) == tuple(places)):
        return dialect
    parts = [subunits(names, at, sample) for at in places]
    lasts = [max([at, *own]) for at, own in zip(places, parts, strict=True)]
    sides = hemisphere_columns(names, lasts, sample, remarks)
    angles = tuple((*[*own, None, None][:2], side) for own, side in zip(parts, sides, strict=True))
    is_marked = any(may_be_angle(row.cell(at)) for row in sample for at in places)
    if not (is_marked or any(parts) or sides != (None, None)):
        return dialect
    remarks.append("angles are turned into degrees, negative to the south and west")
    remarks += [f"{dialect.title(at)} is added in" for own in parts for at in own]
    return replace(dialect, angles=angles)


def _decimal(text: str, dialect: Dialect, sample: Sequence[Row], remarks: list[str]) -> str | None:
    """Return None if the coordinates show no mark."""
    sample = [row for row in sample if fits(row, dialect)]
    cells = [row.cells[at] for row in sample for at in dialect.places]
    dotted, separator = [cell for cell in cells if "." in cell], str(dialect.separator)
    # Where every dot in the coordinates could group thousands, ask the other columns.
    may_group = dotted and "," not in "".join(cells) and all(with_point(c, ",") for c in dotted)
    if may_group and separator != "," and not is_longitude(dialect.names[dialect.places[0]]):
        others = [cell for row in sample for cell in row.cells if is_numeric(cell)]
        if all(with_point(cell, ",") for cell in others) and any("," in cell for cell in others):
            remarks.append("dots group thousands, as commas mark decimals; or give --decimal .")
            return ","
        if all(with_point(cell, ".") for cell in dotted):
            remarks.append("dots mark decimals; if they group thousands, give --decimal ,")
    rows = Table(text, dialect).rows() if has_commas(text, separator) else sample
    mark = decimal_mark((row.line, row.cells[at]) for row in rows for at in dialect.places)
    if mark == "," and separator == BLANKS and not any(dialect.names):
        remarks.append("commas mark decimals; if they part the cells, give --separator ,")
    return mark if mark == "," or dotted else None
