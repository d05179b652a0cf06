"""CSV and whitespace tables. A row is read, refused by its line number, or skipped with a note."""

from dataclasses import replace

import numpy as np

from ..kernel.columns import (
    LETTERS,
    axes_named,
    is_longitude,
    meaning,
    names_degrees,
    plainly_named,
)
from ..kernel.errors import InputError, excerpt
from ..kernel.points import Points, taken
from ..kernel.progress import tracked
from .angle_columns import Hemispheres, degrees_in, hemisphere_columns, lettered_angles
from .angles import may_be_angle
from .coordinates import Coordinates, Options, from_decimals
from .decimal_marks import decimal_mark, is_numeric, with_point
from .digits import PlainTable
from .displays import undisplayed
from .layouts import Layout, find_layout
from .places import add_geometry, is_geometry, numbers_in
from .rows import BLANKS, Row, split_rows
from .summaries import SUBTOTAL, summary_rows
from .table_attributes import keep_other_columns
from .wkt import Vertices

LAST_ROWS = 12  # among which a summary is looked for
FEWEST_COUNTED = 3  # points; above fewer, a line of two numbers is much more likely a point


def read_table(text: str, options: Options) -> Points:
    text = undisplayed(text, options)
    if options.footer:
        text = _less_last_rows(text, options.footer, find_layout(text, options).separator)
    layout, owners, mark = find_layout(text, options), None, "."
    if len(layout.columns) == 1:
        points, owners = _read_places(text, layout, options)
    else:
        sample = layout.sample(text)
        options = _with_grouping_settled(sample, layout, options)
        points, mark = _read_numbers(text, sample, layout, options)
        if options.footer is None and layout.width > 2:
            points = _less_summary(points, text, layout)
        if options.header is None and not layout.header_line and _is_a_count(sample, len(points)):
            layout.remarks.append(
                f"line {sample[0].line} is read as a point, but may be a count or a shape; "
                "--header yes skips it"
            )
    keep_other_columns(text, layout, owners or range(len(points)), mark, options)
    if remarks := [*_choice(layout, options), *options.source.height_remarks(), *layout.remarks]:
        options.source.notes.insert(0, "; ".join(remarks))
    options.source.guessed_heights = []
    return points


def _is_a_count(sample: list[Row], count: int) -> bool:
    cells = sample[0].cells if count > FEWEST_COUNTED else []
    return len(cells) == 2 and cells[0] == str(count - 1) and cells[1].isdigit()


def _choice(layout: Layout, options: Options) -> list[str]:
    names = [name.lower() for name in layout.names]
    if options.columns or (names in (["x", "y"], ["", ""]) and layout.columns == (0, 1)):
        return []
    if len(layout.columns) == 1:
        return [f"the points are in column {layout.title(layout.columns[0])}"]
    x, y = map(layout.title, layout.columns)
    chosen = [layout.names[at] for at in layout.columns]
    is_sure = plainly_named(chosen) or (meaning(chosen[0]) or (LETTERS,))[0] != LETTERS
    return [f"x is column {x}, and y is {y}", *["--columns chooses others"] * (not is_sure)]


def _with_grouping_settled(sample: list[Row], layout: Layout, options: Options) -> Options:
    """Where every dot in the coordinates could group thousands, ask the other columns."""
    if options.decimal or layout.separator == "," or is_longitude(layout.names[layout.columns[0]]):
        return options
    sample = list(filter(layout.fits, sample))
    cells = [row.cells[column] for row in sample for column in layout.columns[:2]]
    dotted = [cell for cell in cells if "." in cell]
    if not dotted or "," in "".join(cells) or not all(with_point(cell, ",") for cell in dotted):
        return options
    others = [cell for row in sample for cell in row.cells if is_numeric(cell)]
    if all(with_point(cell, ",") for cell in others) and any("," in cell for cell in others):
        layout.remarks.append("dots group thousands, as commas mark decimals; or give --decimal .")
        return replace(options, decimal=",")
    if layout.separator == ";" and all(with_point(cell, ".") for cell in dotted):
        layout.remarks.append("dots mark decimals; if they group thousands, give --decimal ,")
    return options


def _less_last_rows(text: str, count: int, separator: str) -> str:
    lines = [row.line for row in split_rows(text, separator) if not row.comment]
    if count > len(lines):
        raise InputError(f"--footer {count} is more than the {len(lines)} rows")
    return "\n".join(text.split("\n")[: lines[-count] - 1])


def _less_summary(points: Points, text: str, layout: Layout) -> Points:
    first, *lines = text.rstrip().rsplit("\n", LAST_ROWS)
    start = first.count("\n") + 1
    try:
        rows = list(
            split_rows("\n".join([first[first.rfind("\n") + 1 :], *lines]), layout.separator)
        )
        rows = [row._replace(line=row.line + start - 1) for row in rows]
    except InputError:  # the cut fell inside quotation marks
        rows = list(split_rows(text, layout.separator))[-LAST_ROWS:]
    rows = [
        row
        for row in rows
        if row.line >= layout.first_line and not row.comment and layout.fits(row)
    ]
    count, remark = summary_rows(rows, points.astype(float), layout)
    layout.remarks.extend([remark] if remark else [])
    lower = text.lower()
    if not count and ("total" in lower or "summe" in lower) and (found := SUBTOTAL.search(lower)):
        line = lower.count("\n", 0, found.start()) + 1
        if line >= layout.first_line:
            layout.remarks.append(f"line {line} is read as a point, but may be a subtotal")
    return taken(points, np.arange(len(points) - count)) if count else points


def _read_numbers(
    text: str, sample: list[Row], layout: Layout, options: Options
) -> tuple[Points, str]:
    """Return the decimal mark too, if the coordinates show one."""
    columns = layout.columns[:2]
    cells = [cell for row in sample for at in columns for cell in row.cells[at : at + 1]]
    mark = options.decimal or "." * any("." in cell for cell in cells)
    if is_longitude(layout.names[columns[0]]) or lettered_angles(sample) == columns:
        options.source.on_the_globe()
        hemispheres = hemisphere_columns(layout.names, columns, sample, layout.remarks)
        if hemispheres != (None, None) or any(map(may_be_angle, cells)):
            layout.remarks.append("angles are turned into degrees, negative to the south and west")
            return _read_angles(text, layout, hemispheres, options), mark
    if (points := _read_plain(text, layout, options)) is not None:
        return points, mark
    points, own = _read_any(text, layout, options)
    if own == "," and not options.decimal and layout.separator == BLANKS and not layout.header_line:
        layout.remarks.append("commas mark decimals; if they part the cells, give --separator ,")
    return points, own if own == "," else mark


def _read_any(text: str, layout: Layout, options: Options) -> tuple[Points, str]:
    rows, coordinates, columns = layout.data_rows(text), Coordinates(options), layout.columns[:2]
    cells = ((row.line, row.cells[column]) for row in rows for column in columns)
    mark = options.decimal or decimal_mark(cells)
    for row in tracked("reading", rows):
        x, y = (_respelled(row, column, mark) for column in columns)
        coordinates.add(x, y, f"line {row.line}")
    return coordinates.points(), mark


def _read_angles(text: str, layout: Layout, hemispheres: Hemispheres, options: Options) -> Points:
    coordinates = Coordinates(options)
    for row in tracked("reading", layout.data_rows(text)):
        x, y = (degrees_in(row, layout.columns[k], hemispheres[k], k) for k in (0, 1))
        coordinates.add(x, y, f"line {row.line}")
    return coordinates.points()


def _read_plain(text: str, layout: Layout, options: Options) -> Points | None:
    """Read a table of nothing but plain decimals quickly, or return None."""
    if options.decimal == ",":
        return None
    body = "".join(text.split("\n", layout.first_line - 1)[layout.first_line - 1 :])
    content, separator = body.encode(errors="replace"), ord(layout.separator)
    found = PlainTable(content, separator, layout.width, *layout.columns[:2]).scan()
    return None if found is None else from_decimals(*found, options)


def _read_places(text: str, layout: Layout, options: Options) -> tuple[Points, list[int]]:
    """Read a column of pairs or of geometries. Return each point's row too."""
    (column,), vertices, owners = layout.columns, Vertices(options), list[int]()
    coordinates = vertices.coordinates
    order = axes_named(layout.names[column])
    pairs = 0
    for at, row in enumerate(tracked("reading", layout.data_rows(text))):
        cell, before = row.cells[column], len(coordinates)
        if numbers := numbers_in(cell):
            x, y, *z = numbers
            vertices.add((y, x, *z) if order == [1, 0] else numbers, f"line {row.line}")
            pairs += 1
        elif is_geometry(cell):
            add_geometry(cell, vertices, row.line)
        if len(coordinates) == before:
            raise InputError(f"line {row.line}: {excerpt(cell)} holds no point")
        owners += [at] * (len(coordinates) - before)
    if pairs:
        named = {(1, 0): "y comes first, as the header says", (0, 1): "x comes first"}
        doubt = "the first number is taken as x; if it is the latitude, name the column lat_lon"
        layout.remarks.append(named.get(tuple(order), doubt))  # type: ignore[arg-type]
    if names_degrees(layout.names[column]):
        options.source.on_the_globe()
    return vertices.points(), owners


def _respelled(row: Row, column: int, mark: str) -> str:
    cell = row.cells[column]
    number = with_point(cell, mark)
    if number is None and is_numeric(cell):
        raise InputError(f"line {row.line}: {excerpt(cell)} does not have {mark!r} as decimal mark")
    return number or cell
