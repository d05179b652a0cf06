"""CSV and whitespace tables. A row is read, or refused by its line number; none is dropped."""

import re
from dataclasses import dataclass
from itertools import islice

from ..kernel.columns import HINT, axis_of, chosen_columns, is_longitude, named_columns
from ..kernel.errors import InputError, excerpt
from ..kernel.points import Points
from ..kernel.progress import tracked
from .coordinates import ON_A_PLANE, Coordinates, Options, from_decimals
from .decimal_marks import decimal_mark, is_numeric, with_point
from .digits import PlainTable
from .rows import BLANKS, SAMPLE_ROWS, Row, find_separator, split_rows
from .wkt import is_wkt

_SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average):?", re.IGNORECASE)
_MISSING = {"na", "n/a", "#n/a", "null", "none", "-", "?"}


@dataclass(frozen=True)
class Layout:
    separator: str
    first_line: int  # of the data
    columns: tuple[int, int]
    width: int
    ragged: bool  # rows may end early, because a header fixes the meaning of each cell
    geographic: bool = False


def read_table(text: str, options: Options) -> Points:
    layout = find_layout(text, options)
    if layout.geographic:
        options.notes.append(ON_A_PLANE)
    points = _read_plain(text, layout, options)
    return _read_any(text, layout, options) if points is None else points


def _read_plain(text: str, layout: Layout, options: Options) -> Points | None:
    """Read a table of nothing but plain decimals quickly, or return None."""
    body = "".join(text.split("\n", layout.first_line - 1)[layout.first_line - 1 :])
    if options.decimal == "," or _SUMMARY.search(
        body[body.rfind("\n", 0, len(body.rstrip())) + 1 :]
    ):
        return None
    x, y = layout.columns
    found = PlainTable(
        body.encode(errors="replace"), ord(layout.separator), layout.width, x, y
    ).scan()
    return None if found is None else from_decimals(*found, options)


def _read_any(text: str, layout: Layout, options: Options) -> Points:
    rows = [
        row
        for row in split_rows(text, layout.separator)
        if row.line >= layout.first_line and _is_data(row, layout)
    ]
    if rows:
        refuse_summary(rows[-1])
    cells = ((row.line, row.cells[column]) for row in rows for column in layout.columns)
    mark = options.decimal or decimal_mark(cells)
    coordinates = Coordinates(options)
    for row in tracked("reading", rows):
        x, y = (_respelled(row, column, mark) for column in layout.columns)
        coordinates.add(x, y, f"line {row.line}")
    return coordinates.points()


def refuse_summary(last: Row) -> None:
    if label := next((cell for cell in last.cells if _SUMMARY.fullmatch(cell)), None):
        raise InputError(f"line {last.line}: {label!r} marks a summary, not a point; delete it")


def _respelled(row: Row, column: int, mark: str) -> str:
    cell = row.cells[column]
    number = with_point(cell, mark)
    if number is None and is_numeric(cell):
        raise InputError(f"line {row.line}: {excerpt(cell)} does not have {mark!r} as decimal mark")
    return number or cell


def _is_data(row: Row, layout: Layout) -> bool:
    width = len(row.cells)
    if row.comment:
        if min(layout.columns) > 0 and _fits(row, layout.columns, layout.width):
            raise InputError(
                f"line {row.line} starts with {row.comment} but looks like data; "
                "delete it, or put its first cell in quotation marks"
            )
        return False
    if (
        width > layout.width
        or width <= max(layout.columns)
        or (width < layout.width and not layout.ragged)
    ):
        raise InputError(
            f"line {row.line}: expected {layout.width} cells but found {width}: "
            f"{excerpt(layout.separator.join(row.cells))}"
        )
    return True


def _fits(row: Row, columns: tuple[int, int], width: int) -> bool:
    return max(columns) < len(row.cells) <= width and all(
        is_numeric(row.cells[column]) for column in columns
    )


def find_layout(text: str, options: Options) -> Layout:
    """Work out the separator, the title rows, the header and the columns from the first rows."""
    separator = find_separator(text)
    head: list[Row] = []
    uncommented = 0
    for row in split_rows(text, separator):
        head.append(row)
        uncommented += not row.comment
        if uncommented == SAMPLE_ROWS:
            break
    layout = _by_header(head, separator, options) or _by_numbers(head, separator, options)
    for row in head:
        if (
            row.line < layout.first_line
            and not row.comment
            and _fits(row, layout.columns, layout.width)
        ):
            raise InputError(f"line {row.line} looks like data, but stands above the header")
    return layout


def _by_header(head: list[Row], separator: str, options: Options) -> Layout | None:
    wanted = [each.casefold() for each in options.columns or () if isinstance(each, str)]
    for at, row in enumerate(head):
        below = [each for each in islice(head, at + 1, at + 1 + SAMPLE_ROWS) if not each.comment]
        names = row.cells
        # A comment is a header only if it heads the data column for column, as numpy writes it.
        if row.comment and not (below and len(below[0].cells) == len(names)):
            continue
        if row.comment and sum(map(is_numeric, below[0].cells)) < 2:
            continue
        if options.columns is None:
            columns = None if sum(map(is_numeric, names)) > 1 and at else named_columns(names)
        elif wanted and set(wanted) <= {name.casefold() for name in names}:
            columns = chosen_columns(options.columns, names)
        else:
            columns = None
        if columns:
            return Layout(
                separator,
                row.line + 1,
                columns,
                len(names),
                separator != BLANKS,
                is_longitude(names[columns[0]]),
            )
    return None


def _by_numbers(head: list[Row], separator: str, options: Options) -> Layout:
    rows = [row for row in head if not row.comment]
    if not options.columns and (row := next((r for r in rows if any(map(is_wkt, r.cells))), None)):
        raise InputError(
            f"line {row.line} has a WKT geometry in a cell; save that column alone, as .wkt"
        )
    counts = [sum(map(is_numeric, row.cells)) for row in rows]
    start = next((at for at, count in enumerate(counts) if count >= 2), None)
    if start is None:
        if not rows:
            return Layout(separator, 1, (0, 1), 2, False)
        row = next((row for row, count in zip(rows, counts, strict=True) if count), rows[0])
        raise InputError(
            f"line {row.line}: {excerpt(separator.join(row.cells))} does not hold two numbers"
        )
    first = rows[start]
    width = len(first.cells)
    header = rows[start - 1].cells if start else []
    ragged = len(header) >= width and separator != BLANKS
    names = header if ragged or len(header) == width else [""] * width
    if options.columns:
        columns = chosen_columns(options.columns, names)
    else:
        # One number anywhere makes a candidate: a bad cell must not shift the choice.
        numeric = [
            column
            for column in range(width)
            if any(is_numeric(each) for row in rows[start:] for each in row.cells[column:][:1])
        ]
        if len(numeric) > 2:
            raise InputError(
                f"line {first.line}: {len(numeric)} columns hold numbers, and no header names "
                f"two of them x and y; {HINT}"
            )
        columns = numeric[0], numeric[1]
        axes = [axis_of(names[column]) for column in columns]
        if axes[0] == 1 or axes[1] == 0:
            raise InputError(f"the header {excerpt(names)} leaves x and y unclear; {HINT}")
    for row in rows[:start]:
        cells = [row.cells[column] for column in columns if column < len(row.cells)]
        if len(row.cells) <= len(names) and any(
            is_numeric(cell) or cell.lower() in _MISSING for cell in cells
        ):
            raise InputError(
                f"line {row.line}: {excerpt(separator.join(row.cells))} does not hold two "
                "numbers; if it is a title, start it with #"
            )
    return Layout(separator, first.line, columns, len(names), ragged)
