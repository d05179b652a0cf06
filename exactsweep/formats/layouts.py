"""Works out a table's separator, title rows, header and columns from its first rows."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import islice

from ..kernel.columns import (
    HINT,
    axis_of,
    chosen_columns,
    named_columns,
    plainly_named,
    worded_pairs,
)
from ..kernel.errors import InputError, excerpt
from .angle_columns import lettered_angles, named_angles
from .angles import is_angle
from .coordinates import Options
from .decimal_marks import is_numeric
from .headers import is_pandas_header, regrouped, units_line, with_row_names
from .places import is_a_place, is_geometry, is_named_pair, numbers_in, outranks_numbers
from .rows import BLANKS, SAMPLE_ROWS, Row, find_separator, split_rows

MISSING = {"na", "n/a", "#n/a", "null", "none", "-", "?"}


@dataclass(frozen=True)
class Layout:
    separator: str
    first_line: int  # of the data
    columns: tuple[int, ...]  # x, y and perhaps the height; or the one cell that holds them all
    names: list[str]  # one for each cell, empty where there is no header
    ragged: bool  # rows may end early, because a header fixes the meaning of each cell
    header_line: int = 0
    remarks: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return len(self.names)

    def fits(self, row: Row) -> bool:
        if not max(self.columns[:2]) < len(row.cells) <= self.width:
            return False
        cells = [row.cells[column] for column in self.columns[:2]]
        if len(cells) == 1:
            return is_a_place(cells[0]) or is_named_pair(cells[0], self.names[self.columns[0]])
        return all(is_numeric(cell) or is_angle(cell) for cell in cells)

    def data_rows(self, text: str) -> list[Row]:
        rows = split_rows(text, self.separator)
        return [row for row in rows if row.line >= self.first_line and self._is_data(row)]

    def sample(self, text: str) -> list[Row]:
        rows = (row for row in split_rows(text, self.separator) if row.line >= self.first_line)
        return [row for row in islice(rows, SAMPLE_ROWS) if not row.comment]

    def _is_data(self, row: Row) -> bool:
        width, shown = len(row.cells), self.separator.join
        if row.comment:
            if min(self.columns) > 0 and self.fits(row):
                raise InputError(
                    f"line {row.line} starts with {row.comment} but looks like data; "
                    "delete it, or put its first cell in quotation marks"
                )
            return False
        if self.ragged and width <= max(self.columns[:2]):
            raise InputError(
                f"line {row.line}: {excerpt(shown(row.cells))} has nothing in column "
                f"{self.title(max(self.columns[:2]))}"
            )
        if width > self.width or (width < self.width and not self.ragged):
            raise InputError(
                f"line {row.line}: expected {self.width} cells but found {width}: "
                f"{excerpt(shown(row.cells))}"
            )
        return True

    def title(self, column: int) -> str:
        return excerpt(self.names[column]) if self.names[column] else str(column + 1)


def find_layout(text: str, options: Options) -> Layout:
    separator = options.separator or find_separator(text)
    head: list[Row] = []
    uncommented = 0
    for row in split_rows(text, separator):
        head.append(row)
        uncommented += not row.comment
        if uncommented == SAMPLE_ROWS:
            break
    layout = _by_header(head, separator, options) or _by_numbers(head, separator, options)
    above = [row for row in head if row.line < layout.first_line and not row.comment]
    titles = [row for row in above if row.line != layout.header_line]
    for row in titles:
        if layout.fits(row):
            raise InputError(f"line {row.line} looks like data, but stands above the header")
    for row in head if min(layout.columns) else ():
        if row.comment and row.line < layout.first_line and layout.fits(row):
            layout.remarks.append(f"line {row.line} is skipped as a comment, but looks like data")
            break
    if titles:
        lines = (
            f"lines {titles[0].line} to {titles[-1].line} are"
            if titles[1:]
            else f"line {titles[0].line} is"
        )
        layout.remarks.append(f"{lines} skipped as a title")
    return layout


def _by_header(head: list[Row], separator: str, options: Options) -> Layout | None:
    wanted = [each.casefold() for each in options.columns or () if isinstance(each, str)]
    for at, row in enumerate(head if options.header is not False else ()):
        below = [each for each in islice(head, at + 1, at + 1 + SAMPLE_ROWS) if not each.comment]
        names = row.cells
        if separator == BLANKS and below and len(names) > len(below[0].cells):
            names = regrouped(names, len(below[0].cells), separator) or names
        # A comment is a header only if it heads the data column for column, as numpy writes it.
        if row.comment and not (below and len(below[0].cells) == len(names)):
            continue
        if row.comment and sum(map(is_numeric, below[0].cells)) < 2:
            continue
        if not wanted and sum(map(is_numeric, names)) > 1 and at:
            continue
        if wanted:
            is_header = set(wanted) <= {name.casefold() for name in names}
        else:
            is_plain = not options.columns and plainly_named(names)
            is_header = bool(is_plain or named_angles(names, below))
        if not is_header:
            continue
        names, given = with_row_names(names, row, below), names
        columns = (
            chosen_columns(options.columns, names)
            if options.columns
            else plainly_named(names) or named_angles(names, below)
        )
        assert columns is not None
        layout = Layout(separator, row.line + 1, columns, names, separator != BLANKS, row.line)
        if units := units_line(below, columns):
            layout = replace(layout, first_line=units + 1)
        if names[1:] == given and not names[0]:
            layout.remarks.append("the first column has no header, so it holds row names")
        for x, y in [] if options.columns else worded_pairs(names, _numeric(below, len(names))):
            if not {x, y} & set(columns):
                layout.remarks.append(f"--columns {names[x]},{names[y]} would be another reading")
                break
        return layout
    return None


def _numeric(rows: list[Row], width: int) -> list[int]:
    """One number anywhere makes a candidate: a bad cell must not shift the choice."""
    return [
        column
        for column in range(width)
        if any(is_numeric(each) for row in rows for each in row.cells[column : column + 1])
    ]


def _data_start(rows: list[Row], options: Options) -> int | None:
    for at, row in enumerate(rows):
        guessed = at == 0 and is_pandas_header(row, rows[1:], indexed=True)
        if at == 0 and (guessed if options.header is None else options.header):
            continue
        if sum(map(is_numeric, row.cells)) >= 2 or any(map(is_a_place, row.cells)):
            return at
        if len(options.columns or ()) == 1 and any(map(numbers_in, row.cells)):
            return at
        if lettered_angles([row]) or (
            at and any(map(is_named_pair, row.cells, rows[at - 1].cells))
        ):
            return at
    return None


def _by_numbers(head: list[Row], separator: str, options: Options) -> Layout:
    rows = [row for row in head if not row.comment]
    start = _data_start(rows, options)
    if start is None:
        if len(rows) <= bool(options.header):
            return Layout(
                separator,
                rows[0].line + 1 if rows else 1,
                (0, 1),
                ["", ""],
                False,
                rows[0].line if rows else 0,
            )
        row = next((row for row in rows if any(map(is_numeric, row.cells))), rows[0])
        raise InputError(
            f"line {row.line}: {excerpt(separator.join(row.cells))} does not hold two numbers"
        )
    data, width = rows[start:], len(rows[start].cells)
    above, header = _header(head, rows[start - 1] if start else None, data, separator)
    header = header if options.header is not False else []
    ragged = len(header) >= width and separator != BLANKS
    names = header if ragged or len(header) == width else [""] * width
    columns = chosen_columns(options.columns, names) if options.columns else _guessed(names, data)
    layout = Layout(
        separator,
        data[0].line,
        columns,
        names,
        ragged,
        above.line if above and (any(names) or options.header) else 0,
    )
    for row in rows[1:start] if len(columns) == 1 else ():
        if len(rows[0].cells) == width > 1 or is_numeric(row.cells[0]):  # so no title
            raise InputError(
                f"line {row.line}: {excerpt(separator.join(row.cells))} holds no point; "
                "if it is the header, start the lines above it with #"
            )
    for row in rows[bool(options.header) : start]:
        cells = [row.cells[column] for column in columns if column < len(row.cells)]
        if row is above and is_pandas_header(row, data, indexed=True):
            continue
        if len(row.cells) <= len(names) and any(
            is_numeric(cell) or cell.lower() in MISSING for cell in cells
        ):
            raise InputError(
                f"line {row.line}: {excerpt(separator.join(row.cells))} does not hold two "
                "numbers; if it is a title, start it with #, or give --header yes"
            )
    if (
        options.header is None
        and is_pandas_header(data[0], [], indexed=False)
        and separator != BLANKS
    ):
        layout.remarks.append(
            f"line {data[0].line} is read as a point, but may be pandas' header; "
            "--header yes skips it"
        )
    if len(columns) == 1 and not options.columns and len(_numeric(data, width)) > 1:
        layout.remarks.append("--columns chooses two columns of numbers instead")
    if len(columns) == 2 and not options.columns:
        for at, (name, cell) in enumerate(zip(names, data[0].cells, strict=False), 1):
            if is_geometry(cell):
                layout.remarks.append(f"--columns {name or at} would be another reading")
                break
    return layout


def _header(
    head: list[Row], above: Row | None, data: list[Row], separator: str
) -> tuple[Row | None, list[str]]:
    """Return the row that heads the data, and its names. A comment must name the coordinates."""
    width = len(data[0].cells)
    row = above or next((row for row in reversed(head) if row.line < data[0].line), None)
    if row is None:
        return None, []
    names = with_row_names(row.cells, row, data) if above else []
    if len(names) < width or (len(names) > width and separator == BLANKS):
        names = regrouped(row.cells, width, separator) or names
    return row if names else None, names


def _guessed(names: list[str], data: list[Row]) -> tuple[int, ...]:
    numeric = _numeric(data, len(names))
    if columns := named_columns(names, among=numeric):
        return columns
    columns = lettered_angles(data) if not any(names) or len(numeric) < 2 else None
    if columns and len({*numeric} - {*columns}) < 2:
        return columns
    for fits in (is_geometry, is_a_place):
        votes = Counter(
            at
            for row in data
            for at, cell in enumerate(row.cells[: len(names)])
            if (fits(cell) or (fits is is_a_place and is_named_pair(cell, names[at])))
            and (len(numeric) < 2 or outranks_numbers(cell, names[at]))
        )
        needed = len(data) / 2 if len(numeric) > 1 else 1
        places = [at for at in range(len(names)) if votes[at] >= needed]
        if len(places) > 1:
            raise InputError(
                f"line {data[0].line}: {len(places)} cells hold points; choose one with --columns"
            )
        if places:
            return (places[0],)
    if len(numeric) < 2:
        raise InputError(f"line {data[0].line} has more cells than its header")
    if any(names) and not names[0] and len(numeric) == 3:
        numeric = [column for column in numeric if column]  # the numbers of the rows
    if len(numeric) > 2:
        raise InputError(
            f"line {data[0].line}: {len(numeric)} columns hold numbers, and no header names "
            f"two of them x and y; {HINT}"
        )
    if axis_of(names[numeric[0]]) == 1 or axis_of(names[numeric[1]]) == 0:
        raise InputError(f"the header {excerpt(names)} leaves x and y unclear; {HINT}")
    return numeric[0], numeric[1]
