"""The part of the sniffer that finds a table's header, and the columns that hold the points."""

from collections import Counter
from dataclasses import replace

from ..kernel.errors import InputError, excerpt
from ..tables.columns import (
    DEGREES,
    HINT,
    axis_of,
    chosen_columns,
    meaning,
    named_columns,
    plainly_named,
    worded_pairs,
)
from .angle_columns import lettered_angles, subunits
from .angles import may_be_angle
from .decimal_marks import is_numeric
from .dialect import BLANKS, Dialect
from .headers import fitted_names, is_pandas_header, is_text, unit_rows
from .places import is_a_place, is_geometry, is_named_pair, numbers_in, outranks_numbers
from .rows import Row
from .tables import fits, mistaken_for_a_comment

Header = tuple[Row, list[str]]  # a row, and the names that it gives the cells


def with_header_and_columns(head: list[Row], given: Dialect, remarks: list[str]) -> Dialect:
    """Only titles above the header, and units below it, are skipped. All else is left as data."""
    rows, least = [row for row in head if not row.comment], given.header or 0
    points = [row for at, row in enumerate(rows) if at >= least and _is_point(at, rows, given)]
    row, names = _naming_row(head, points, given) or _text_row(rows, points, given) or (None, [])
    line = row.line if row else 0
    data = [each for each in points if each.line > line]
    if not (data or row) and rows[least:]:
        bad = next((each for each in rows[least:] if any(map(is_numeric, each.cells))), rows[least])
        shown = excerpt(str(given.separator).join(bad.cells))
        raise InputError(f"line {bad.line}: {shown} does not hold two numbers")
    below = [each for each in rows[least:] if each.line > line]
    names = names or [""] * _width(data)
    if given.columns:
        columns = chosen_columns(given.columns, names) if rows[least:] or row else (0, 1)
    else:
        columns = _guessed(names, data or below, remarks)
    count = len(rows) - len(below) + (unit_rows(below, columns) if row else 0)
    while not row and given.header != 0 and _is_a_title(rows[count:], data, columns):
        count += 1
    dialect = replace(given, header=count, columns=tuple(at + 1 for at in columns), names=(*names,))
    if len(columns) == 1 and data and rows[count] is not data[0]:
        shown = excerpt(str(given.separator).join(rows[count].cells))
        skip = f"--header {rows.index(data[0])} skips the rows above the points"
        raise InputError(f"line {rows[count].line}: {shown} holds no point; {skip}")
    titles = [each for each in rows[least:count] if each is not row]
    for each in titles:
        if fits(each, dialect):
            raise InputError(
                f"line {each.line} looks like data, but stands above the header; "
                f"--header {count} skips it"
            )
    above = [each for each in head if each.comment and (not data or each.line < data[0].line)]
    if data:
        alike = [each for each in above if min(columns) and fits(each, dialect)]
    else:
        alike = [each for each in above if sum(map(is_numeric, each.cells[1:])) > 1]
    if alike[1:]:
        raise mistaken_for_a_comment(alike[0])
    remarks += [f"line {each.line} is skipped as a comment, but looks like data" for each in alike]
    if titles:
        first, last = titles[0].line, titles[-1].line
        lines = f"lines {first} to {last} are" if titles[1:] else f"line {first} is"
        around = " round the header" * bool(row and first < row.line < last)
        remarks.append(f"{lines} skipped as a title{around}")
    if row and names[1:] == row.cells and not names[0]:
        remarks.append("the first column has no header, so it holds row names")
    return dialect


def _width(data: list[Row]) -> int:
    """The first row may end in empty cells that others fill."""
    return min(data[0].width, max(len(row.cells) for row in data)) if data else 2


def _is_point(at: int, rows: list[Row], given: Dialect) -> bool:
    cells = rows[at].cells
    if at == 0 and given.header is None and is_pandas_header(rows[0], rows[1:], indexed=True):
        return False
    return bool(
        sum(map(is_numeric, cells)) >= 2
        or any(map(is_a_place, cells))
        or (len(given.columns or ()) == 1 and any(map(numbers_in, cells)))
        or lettered_angles([rows[at]])
        or (at and any(any(map(is_named_pair, cells, rows[k].cells)) for k in (0, at - 1)))
    )


def _is_a_title(rows: list[Row], data: list[Row], columns: tuple[int, ...]) -> bool:
    """With no header, the first row is a title unless it may be a record that lacks its point."""
    if not data or rows[0] is data[0]:
        return False
    cells = [rows[0].cell(at) for at in columns[:2]]
    is_short = rows[0].width < len(data[0].cells)
    return all(is_text(cell) or not cell for cell in cells) and (is_short or any(cells))


def _naming_row(head: list[Row], points: list[Row], given: Dialect) -> Header | None:
    """Return the row that names the coordinates. Only the best-known names may follow numbers."""
    wanted = {each.casefold() for each in given.columns or () if isinstance(each, str)}
    first, lines = (
        points[0].line if points else head[-1].line + 1 if head else 0,
        {p.line for p in points},
    )
    rows = [row for row in head if not row.comment]
    comments = [row for row in reversed(head) if row.comment and row.line < first]
    worded = None
    for row in rows + comments if given.header != 0 else ():
        if row.line in lines and row is not rows[0] and not wanted:
            continue
        data = [each for each in points or rows if each.line > row.line]
        names = fitted_names(row, data, str(given.separator))
        if wanted:
            if wanted <= {name.casefold() for name in names}:
                return row, names
        elif row.line < first or not given.columns:
            among = _numeric(data, names)
            pairs = worded_pairs(names, among) if row.line < first else []
            plain = None if given.columns else plainly_named(_less_subunits(names, data))
            if not row.comment and _is_outranked(row, rows, points):
                continue
            if plain and (row.line not in lines or {*plain} <= {*among}):
                return row, names
            if pairs and not worded and not (row.comment and rows[0].line < first):
                worded = (row, names) if len(names) >= len(data[0].cells) else None
    return worded


def _is_outranked(row: Row, rows: list[Row], points: list[Row]) -> bool:
    """A title may speak of coordinates too. A header may be repeated above its units."""

    def headed(each: Row) -> tuple[int, int] | None:
        pairs = worded_pairs(each.cells, _numeric(points, each.cells))
        return pairs[0] if pairs and not unit_rows([each], pairs[0]) else None

    lower, own = [each for each in rows if points and row.line < each.line < points[0].line], None
    if lower and len(row.cells) == len(lower[0].cells) and (pair := headed(row)):
        own = pair if unit_rows(lower, pair) else None
    return bool({*map(headed, lower)} - {None, own})


def _text_row(rows: list[Row], points: list[Row], given: Dialect) -> Header | None:
    """Return a row above the points that has a name for each of their cells."""
    if not points:
        return (rows[0], ["", ""]) if len(rows) == 1 and given.header else None
    width, found = len(points[0].cells), None
    numeric = _numeric(points, [""] * width)
    above = rows[: rows.index(points[0])] if given.header != 0 else []
    for at, row in enumerate(above):
        names = fitted_names(row, points, str(given.separator))
        is_sure = at < (given.header or 0) or is_pandas_header(row, points, indexed=True)
        is_worded = sum(is_text(name) for name in map(Row(0, names, "", 0).cell, numeric)) >= 2
        is_wide = len(names) == width or (len(names) > width and given.separator != BLANKS)
        if found and (len(numeric) < 2 or unit_rows(above[at:], numeric[-2:])):
            break
        if is_wide and (is_sure or is_worded or len(numeric) < 2):
            found = row, names
    return found


def _numeric(rows: list[Row], names: list[str]) -> list[int]:
    """One number anywhere makes a candidate: a bad cell must not shift the choice."""
    return [
        at
        for at, name in enumerate(names)
        if any(is_numeric(row.cell(at)) for row in rows)
        or (rows and may_be_angle(rows[0].cell(at)) and (meaning(name) or [0])[0] == DEGREES)
    ]


def _less_subunits(names: list[str], data: list[Row]) -> list[str]:
    first = names[:200]  # each is compared with all the others
    degrees = [at for at, name in enumerate(first) if (meaning(name) or [0])[0] == DEGREES]
    parts = {part for at in degrees for part in subunits(first, at, data)}
    return ["" if at in parts else name for at, name in enumerate(names)]


def _guessed(names: list[str], data: list[Row], remarks: list[str]) -> tuple[int, ...]:
    numeric, names = _numeric(data, names), _less_subunits(names, data)
    columns = named_columns(names, among=numeric) or _by_content(names, data, numeric)
    if len(columns) == 1 and len(numeric) > 1:
        remarks.append("--columns chooses two columns of numbers instead")
    others = [f"{names[x]},{names[y]}" for x, y in worded_pairs(names, {*numeric} - {*columns})]
    shapes = [at for at in range(len(names)) if data and is_geometry(data[0].cell(at))]
    others += [names[at] or str(at + 1) for at in shapes if len(columns) == 2]
    remarks += [f"--columns {each} would be another reading" for each in others[:1]]
    return columns


def _by_content(names: list[str], data: list[Row], numeric: list[int]) -> tuple[int, ...]:
    if not data:
        return 0, 1
    columns = lettered_angles(data) if not any(names) or len(numeric) < 2 else None
    if columns and len({*numeric} - {*columns}) < 2:
        return columns
    for holds in (is_geometry, is_a_place):
        votes = Counter(
            at
            for row in data
            for at, cell in enumerate(row.cells[: len(names)])
            if (holds(cell) or (holds is is_a_place and is_named_pair(cell, names[at])))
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
