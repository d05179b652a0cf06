"""The strict parser of tables. It reads each row by a whole `Dialect`, or names its line."""

from collections.abc import Iterator
from itertools import islice

from ..kernel.errors import InputError, excerpt
from ..progress import tracked
from ..tables.columns import axes_named, is_longitude, names_degrees
from ..tables.geometries import Outline
from ..tables.points import Points, with_source
from ..tables.source import Source
from .angles import degrees_in, is_angle
from .coordinates import Coordinates, from_decimals
from .decimal_marks import is_numeric, with_point
from .dialect import BLANKS, Dialect
from .digits import PlainTable
from .places import is_a_place, is_named_pair, outlines_in
from .rows import Row, last_rows, split_rows
from .table_attributes import keep_other_columns


def fits(row: Row, dialect: Dialect) -> bool:
    """Tell whether a row looks like a point."""
    places = dialect.places
    if not max(places) < len(row.cells) <= len(dialect.names):
        return False
    cells = [row.cells[at] for at in places]
    if len(cells) == 1:
        return is_a_place(cells[0]) or is_named_pair(cells[0], dialect.names[places[0]])
    return all(is_numeric(cell) or is_angle(cell) for cell in cells)


def mistaken_for_a_comment(row: Row) -> InputError:
    return InputError(
        f"line {row.line} starts with {row.comment} but looks like data; "
        "delete it, or put its first cell in quotation marks"
    )


class Table:
    """The part of a text that lies between its header and its footer."""

    def __init__(self, text: str, dialect: Dialect) -> None:
        self.dialect, self.separator = dialect, str(dialect.separator)
        if dialect.footer:
            last = last_rows(text, self.separator, dialect.footer)
            if len(last) < dialect.footer:
                raise InputError(f"--footer {dialect.footer} is more than the {len(last)} rows")
            text = text.rsplit("\n", text.count("\n") - last[0].line + 2)[0] * (last[0].line > 1)
        rows = (row for row in split_rows(text, self.separator) if not row.comment)
        lines = [row.line for row in islice(rows, dialect.header or 1)] or [text.count("\n") + 2]
        self.text, self.first_line = text, lines[-1] + bool(dialect.header)

    def rows(self) -> Iterator[Row]:
        dialect, shown, width = self.dialect, self.separator.join, len(self.dialect.names)
        # A row may end early if a header fixes the meaning of each cell.
        least = (
            max(dialect.places) + 1 if any(dialect.names) and self.separator != BLANKS else width
        )
        for row in split_rows(self.text, self.separator):
            if row.line < self.first_line:
                continue
            if row.comment:
                if min(dialect.places) > 0 and fits(row, dialect):
                    raise mistaken_for_a_comment(row)
            elif least <= len(row.cells) <= width or (row.width == width and fits(row, dialect)):
                yield row
            elif len(row.cells) <= max(dialect.places) < max(row.width, least * any(dialect.names)):
                text, title = excerpt(shown(row.cells)), dialect.title(max(dialect.places))
                raise InputError(f"line {row.line}: {text} has nothing in column {title}")
            else:
                found = f"{len(row.cells)}: {excerpt(shown(row.cells))}"
                raise InputError(f"line {row.line}: expected {width} cells but found {found}")

    def plain_points(self) -> Points | None:
        """Read a table of nothing but plain decimals quickly, or return None."""
        body = "".join(self.text.split("\n", self.first_line - 1)[self.first_line - 1 :])
        content, dialect = body.encode(errors="replace"), self.dialect
        if dialect.decimal == "," and self.separator == ",":
            return None
        content = (
            content.translate(bytes.maketrans(b",.", b".,")) if dialect.decimal == "," else content
        )
        found = PlainTable(content, ord(self.separator), len(dialect.names), *dialect.places).scan()
        return None if found is None else from_decimals(*found, dialect.numbers == "float64")

    def any_points(self) -> Points:
        dialect, coordinates = self.dialect, Coordinates(self.dialect)
        across, up = dialect.places
        for row in tracked("reading", list(self.rows())):
            coordinates.add(
                self._number(row, across, 0), self._number(row, up, 1), f"line {row.line}"
            )
        return coordinates.points()

    def _number(self, row: Row, at: int, axis: int) -> str:
        cell, mark = row.cells[at], self.dialect.decimal or "."
        if self.dialect.angles:
            parts = [None if each is None else row.cell(each) for each in self.dialect.angles[axis]]
            return degrees_in(cell, parts, self.dialect.angles[axis][2], axis, f"line {row.line}")
        number = with_point(cell, mark)
        if number is None and is_numeric(cell):
            own, meant = ("point", "comma") if mark == "," else ("comma", "point")
            problem = f"has a decimal {own} and not a decimal {meant}"
            raise InputError(f"line {row.line}: {excerpt(cell)} {problem}; see --decimal")
        return number or cell

    def geometries(self, source: Source) -> tuple[Points, list[int]]:
        """Read a column of pairs or of geometries. Return each point's row too."""
        (at,), found, owners = self.dialect.places, list[Outline](), list[int]()
        is_y_first = axes_named(self.dialect.names[at]) == [1, 0]
        for number, row in enumerate(tracked("reading", list(self.rows()))):
            own = outlines_in(row.cells[at], row.line, is_y_first, source)
            found += own
            owners += [number] * sum(len(each.positions) for each in own)
        return Coordinates(self.dialect).add_paths(found, source), owners


def parse_table(text: str, dialect: Dialect) -> Points:
    table, source, name = Table(text, dialect), Source(), dialect.names[dialect.places[0]]
    is_one_column, owners = len(dialect.places) == 1, None
    if dialect.angles or (names_degrees if is_one_column else is_longitude)(name):
        source.on_the_globe()
    if is_one_column:
        points, owners = table.geometries(source)
    else:
        points = (None if dialect.angles else table.plain_points()) or table.any_points()
    keep_other_columns(table, owners, source)
    return with_source(points, source)
