"""`read_points`: picks the reader by the file's extension, or else by its content."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from ..kernel.arithmetic.numbers import is_number
from ..kernel.errors import InputError
from ..tables.geometries import ring_segments
from ..tables.points import Points, with_source
from ..tables.systems import require_known
from . import npy
from .coordinates import Options
from .counted import read_counted
from .dialect import OPTIONS, checked
from .geojson import read_geometry
from .gis import is_gis, read_frame
from .ipe import is_ipe, read_ipe
from .json_points import read_flat, read_json
from .meshes import is_obj, is_ply, read_obj, read_ply
from .printed import is_printed, with_plain_numbers
from .qhull import is_off, is_rbox, read_off, read_rbox
from .table_reading import has_sections, read_outline, read_table
from .text import FilePath, decode, opened
from .triangle_files import is_node, is_poly, read_node, read_poly
from .tsplib import is_tsplib, read_tsplib
from .wkt import is_wkt, parse_wkt

Reader = Callable[[str, Options], Points]


def read_wkt(text: str, options: Options) -> Points:
    return read_geometry(parse_wkt(text), options)


_BY_SUFFIX: dict[str, Reader] = {
    **dict.fromkeys(
        (".json", ".geojson", ".geojsonl", ".geojsons", ".jsonl", ".ndjson"), read_json
    ),
    ".off": read_off,
    ".obj": read_obj,
    ".ply": lambda text, options: read_ply(text.encode(), options),
    ".wkt": read_wkt,
    ".node": read_node,
    ".poly": read_poly,
    ".tsp": read_tsplib,
}
_OF_TABLES = "header", "footer", "separator"
FEWEST_FLAT = 6  # numbers on one line; fewer may be one point and its other columns


def read_points(
    path: FilePath,
    numbers: str = "exact",
    *,
    columns: str | Sequence[str | int] | None = None,
    decimal: str | None = None,
    header: bool | int | None = None,
    footer: int | None = None,
    layer: str | int | None = None,
    crs: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    rings: bool = False,
) -> Points:
    """Read `Points` from the file at `path`, or from standard input if that is "-".

    Args:
        numbers: "exact" takes each decimal as written. "float64" takes its nearest double,
            which is what other programs saw.
        columns: the x and y columns and perhaps the height, by name or by number from 1, as in
            "lon,lat" or (2, 3, 4); or the one column that holds pairs or WKT.
        decimal: a table's decimal mark, "." or ",", where the table leaves it in doubt.
        header: whether the first row is a header or a count; or how many rows to skip.
        footer: how many of the last rows to skip, as a summary.
        layer: which of a file's layers or sets, by name or by number from 1.
        crs: the coordinate reference system, such as "EPSG:3857". Nothing is transformed.
        encoding: that of the text, such as "cp1251", if it is not Unicode or cp1252.
        separator: a table's: ",", ";", "|", "tab" or "blanks".
        rings: whether plain points are the corners of a ring, in order.

    The result's `notes` say what the reader chose. InputError names the file and the line.

    >>> read_points("examples/degenerate.csv").shape[1]
    2
    """
    given = numbers, columns, decimal, header, footer, layer, crs, encoding, separator, rings
    options = Options(**checked(**dict(zip(OPTIONS, given, strict=True))))
    with opened(path) as (content, suffix):
        return parse_points(content, suffix, located(options, path))


def located(options: Options, path: FilePath) -> Options:
    return options if path == "-" else replace(options, path=Path(path))


def parse_points(content: bytes, suffix: str, options: Options) -> Points:
    points, source = _parsed(content, suffix, options), options.source
    if options.crs is not None:
        source.crs = None
        source.name_system(options.crs)
        require_known(source.crs or options.crs)
    if options.rings and source.segments is None:
        source.segments = ring_segments([len(points)], [True])
    for indices in (source.segments, source.triangles):
        if indices is not None:
            indices.setflags(write=False)
    return with_source(points, source)


def _parsed(content: bytes, suffix: str, options: Options) -> Points:
    if suffix == ".npy" or content.startswith(npy.MAGIC):
        _refuse_unused(options, *_OF_TABLES, "layer")
        return npy.read_npy(content, options)
    if is_gis(content):
        _refuse_unused(options, "columns", *_OF_TABLES)
        return options.adopt(Points(read_frame(content, options)))
    if suffix in (".shp", ".gpkg"):
        raise InputError(f"this does not start as a {suffix} file does")
    if suffix == ".ele":
        raise InputError("an .ele file holds only triangles; the points are in the .node file")
    if is_ply(content):
        _refuse_unused(options, *_OF_TABLES, "layer")
        return read_ply(content, options)
    text = decode(content, options.encoding, options.source.notes)
    if suffix == ".ipe" or is_ipe(text):
        _refuse_unused(options, "columns", *_OF_TABLES)
        return read_ipe(text, options)
    reader = _BY_SUFFIX.get(suffix) or (read_table if options.separator else _by_content(text))
    if reader is read_table and has_sections(text):
        return read_outline(text, options)
    if reader in (read_table, read_rbox) and (found := read_counted(text, options)) is not None:
        return found
    _refuse_unused(options, "layer")
    if reader is read_table:
        return _read_numbers(text, suffix, options)
    has_columns = reader in (read_json, read_obj, read_off)
    _refuse_unused(options, *_OF_TABLES, *["columns"] * (not has_columns))
    return reader(text, options)


def _refuse_unused(options: Options, *names: str) -> None:
    for name in names:
        if getattr(options, name) is not None:
            raise InputError(f"this format has no {name} to choose; leave out --{name}")


def _read_numbers(text: str, suffix: str, options: Options) -> Points:
    line = text.strip()
    if not (options.columns or options.separator) and "\n" not in line:
        # Commas between blanks or semicolons may be decimal marks.
        words = re.split(r"\s*,\s*" if "," in line else r"[\s;]+", line.removesuffix(","))
        if len(words) >= FEWEST_FLAT and all(map(is_number, words)):
            return read_flat(words, options)
    if (
        suffix == ".xyz"
        and not options.columns
        and re.match(r"[-+.\deE]+([ \t,;]+[-+.\deE]+){2}", line[:300])
    ):
        options.note("x, y and the height are columns 1, 2 and 3")
        options = replace(options, columns=(1, 2, 3))
    return read_table(text, options)


def _by_content(text: str) -> Reader:
    if re.match(r"""\s*(\{|\x1e|\[\s*[\[\]{("\d-])""", text):
        return read_json
    tests = (
        (is_tsplib, read_tsplib),
        (_is_all_wkt, read_wkt),
        (is_off, read_off),
        (is_rbox, read_rbox),
        (is_node, read_node),
        (is_poly, read_poly),
        (is_obj, read_obj),
        (_is_a_list, read_json),
    )
    return next((reader for fits, reader in tests if fits(text)), read_table)


def _is_all_wkt(text: str) -> bool:
    """A table may start with a geometry too, but then a separator follows outside the brackets."""
    first = text.lstrip().partition("\n")[0]
    return is_wkt(text) and not (
        first.count("(") == first.count(")") and re.search(r"\)[,;\t|][^()]+$", first[-300:])
    )


def _is_a_list(text: str) -> bool:
    return is_printed(with_plain_numbers(text[:2000])) and text.rstrip(" \t\n,;").endswith(
        (")", "]", "}")
    )
