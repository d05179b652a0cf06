"""`read_points`: picks the reader by the file's extension, or else by its content."""

import re
from collections.abc import Callable, Sequence

from ..kernel.errors import InputError, excerpt
from ..kernel.points import Points
from . import npy
from .coordinates import Options
from .json_points import read_json
from .qhull import is_off, is_rbox, read_off, read_rbox
from .tables import read_table
from .text import FilePath, decode, opened
from .triangle_files import is_node, read_node
from .tsplib import is_tsplib, read_tsplib
from .wkt import is_wkt, read_wkt

Reader = Callable[[str, Options], Points]

_BY_SUFFIX: dict[str, Reader] = {
    ".json": read_json,
    ".geojson": read_json,
    ".off": read_off,
    ".wkt": read_wkt,
    ".node": read_node,
    ".tsp": read_tsplib,
}


def read_points(
    path: FilePath,
    numbers: str = "exact",
    *,
    columns: str | Sequence[str | int] | None = None,
    decimal: str | None = None,
) -> Points:
    """Read points from a file, or from standard input if the path is "-".

    Args:
        numbers: "exact" takes each decimal as written. "float64" takes its nearest double,
            which is what other programs saw.
        columns: the x and y columns, by name or by number from 1, as in "lon,lat" or (2, 3).
        decimal: a table's decimal mark, "." or ",", where the table leaves it in doubt.

    Raises InputError, naming the file and the line, rather than drop or guess anything.
    """
    options = reading_options(numbers, columns, decimal)
    with opened(path) as (content, suffix):
        return parse_points(content, suffix, options)


def reading_options(
    numbers: str, columns: str | Sequence[str | int] | None, decimal: str | None
) -> Options:
    if numbers not in ("exact", "float64"):
        raise InputError(f'numbers must be "exact" or "float64", not {excerpt(numbers)}')
    if decimal not in (None, ".", ","):
        raise InputError(f'decimal must be "." or ",", not {excerpt(decimal)}')
    if isinstance(columns, str):
        parts = [part.strip() for part in columns.split(",")]
        columns = [int(part) if re.fullmatch("[0-9]{1,9}", part) else part for part in parts]
    if columns is not None and not (
        isinstance(columns, Sequence)
        and len(columns) == 2
        and all(isinstance(each, str | int) for each in columns)
    ):
        raise InputError(f"--columns takes two names or numbers, not {excerpt(columns)}")
    return Options(numbers == "float64", None if columns is None else tuple(columns), decimal)


def parse_points(content: bytes, suffix: str, options: Options) -> Points:
    if suffix == ".npy" or content.startswith(npy.MAGIC):
        return npy.read_npy(content, options)
    text = decode(content)
    reader = _BY_SUFFIX.get(suffix) or _by_content(text)
    if options.columns and reader not in (read_table, read_json):
        raise InputError("this format has no columns to choose; leave out --columns")
    return reader(text, options)


def _by_content(text: str) -> Reader:
    if re.match(r'\s*(\{|\[\s*[\[\]{("\d-])', text):
        return read_json
    tests = (
        (is_tsplib, read_tsplib),
        (is_wkt, read_wkt),
        (is_off, read_off),
        (is_rbox, read_rbox),
        (is_node, read_node),
    )
    return next((reader for fits, reader in tests if fits(text)), read_table)
