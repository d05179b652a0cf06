"""Triangles as other programs write them."""

import re
from collections.abc import Callable, Iterable
from itertools import compress
from typing import Any

from ..checks.listings import Listing
from ..kernel.arithmetic.numbers import is_number, parse_rational
from ..kernel.errors import InputError, excerpt
from ..tables.points import Points
from . import npy
from .coordinates import Options
from .json_points import parse_json_or_printed
from .meshes import is_obj, is_ply, read_obj, read_ply
from .qhull import is_off, off_faces
from .text import decode, words_by_line
from .triangle_files import is_ele, read_ele
from .triangle_objects import faces_of, listing_of, parts_of
from .wkt import is_wkt, parse_wkt

_BAD_CELL = re.compile(
    r"(?m)^(?P<before>[^#\n]*?)(?P<error>#(?:DIV/0!|N/A|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!))"
)


def parse_triangles(content: bytes, suffix: str) -> Listing:
    if suffix == ".npy" or content.startswith(npy.MAGIC):
        return listing_of(npy.load_array(content))
    if is_ply(content):
        return _faces(read_ply, content)
    text = decode(content)
    if suffix == ".obj" or is_obj(text):
        return _faces(read_obj, text)
    if suffix == ".json" or re.match(r"\s*([\[{(]|array\()", text):
        return _read_json(text)
    if is_wkt(text):
        return faces_of(parts_of(parse_wkt(text)))
    if suffix == ".ele" or is_ele(text):
        rows, base = read_ele(text)
        return Listing(rows, is_from_zero=base == 1)
    if suffix == ".off" or is_off(text):
        return _fanned(off_faces(text), True)
    return _read_rows(text)


def _faces(reader: Callable[[Any, Options], Points], content: Any) -> Listing:
    """A mesh brings its own vertices, which may be in another order than the points."""
    vertices = reader(content, options := Options())
    triangles = options.source.triangles
    return Listing([] if triangles is None else triangles, options.source.segments, vertices)


def _index(word: Any, place: str) -> int:
    if isinstance(word, str) and len(word) < 19 and word.isascii() and word.isdigit():
        return int(word)
    if isinstance(word, str) and len(word) < 40 and is_number(word):
        try:
            value = parse_rational(word)  # numpy.savetxt writes 1.000000e+00
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        if value.denominator == 1 and abs(value) < 2**63:
            return int(value)
    raise InputError(f"{place}: {excerpt(word)} is not an index")


def _read_json(text: str) -> Listing:
    document = parse_json_or_printed(text)
    edges = None
    if isinstance(document, dict) and document.get("kind") == "polygon":  # with its outside too
        rows, inside = json_rows(document.get("triangles")), document.get("inside")
        if not isinstance(inside, list) or len(inside) != len(rows):
            raise InputError('"inside" must have a value for each triangle')
        return Listing(list(compress(rows, inside)), vertices=document.get("points"))
    if isinstance(document, dict) and (keys := document.keys() & {"triangles", "simplices"}):
        document, edges = document[max(keys)], document.get("edges")
    elif isinstance(document, dict) and "type" in document:
        return faces_of(parts_of(document))
    first = document[0] if isinstance(document, list) and document else None
    if isinstance(first, list) and first and (len(first) == 6 or isinstance(first[0], list)):
        return listing_of(document)
    return Listing(json_rows(document), None if edges is None else json_rows(edges))


def json_rows(rows: Any) -> list[Any]:
    if isinstance(rows, dict) and list(rows) == list(map(str, range(len(rows)))):
        rows = list(rows.values())  # how JavaScript writes a typed array
    if not isinstance(rows, list):
        raise InputError('expected an array of triangles, or an object with "triangles"')
    return [
        [_index(each, f"entry {at}") for each in row]
        if isinstance(row, list)
        else _index(row, f"entry {at}")
        for at, row in enumerate(rows)
    ]


def _require_full_cells(text: str) -> None:
    """A spreadsheet's error would pass for a comment, and a short row for an edge."""
    if bad := _BAD_CELL.search(text):
        line, cell = text.count("\n", 0, bad.start()) + 1, len(re.split("[,;\t]", bad["before"]))
        raise InputError(f"line {line}, cell {cell}: {bad['error']!r} is not an index")
    for line, row in enumerate(text.split("\n") if re.search("[,;\t]", text) else (), 1):
        row = row.partition("#")[0].replace('"', "")
        cells = [cell.strip() for cell in re.split("[,;]" if re.search("[,;]", row) else "\t", row)]
        words = " ".join(cells).split()
        if "" in cells[:3] and len(cells) > 2 and len(words) < 3 and any(map(is_number, words)):
            raise InputError(f"line {line}, cell {cells.index('') + 1}: it is empty")


def _read_rows(text: str) -> Listing:
    _require_full_cells(text)
    lines = list(words_by_line(re.sub('[,;"]', " ", text)))
    if lines[1:] and not any(map(is_number, lines[0][1])):
        del lines[0]  # a header
    if lines and len(lines[0][1]) == 6:
        return listing_of([_coordinates(line, words) for line, words in lines])
    # qdelaunay starts with a count, and gives a cocircular face whole, its corners in order.
    counted = bool(lines) and len(lines[0][1]) == 1
    if counted:
        line, (count,) = lines.pop(0)
        if _index(count, f"line {line}") != len(lines):
            raise InputError(f"line {line} promises {count} rows, but there are {len(lines)}")
    plain = _fanned(lines, counted)
    # Its Fv output starts each row with the number of corners, which come in no order.
    if counted and lines and all(len(row) > 3 and row[0] == str(len(row) - 1) for _, row in lines):
        faces = [[_index(word, f"line {line}") for word in row[1:]] for line, row in lines]
        return Listing([], convex_faces=faces, alternative=plain)
    return plain


def _coordinates(line: int, words: list[str]) -> list[str]:
    if len(words) != 6 or not all(map(is_number, words)):
        raise InputError(f"line {line}: expected six coordinates, as in the first row")
    return words


def _fanned(lines: Iterable[tuple[int, list[str]]], polygons: bool) -> Listing:
    triangles, edges = [], []
    for line, words in lines:
        row = [_index(word, f"line {line}") for word in words]
        if len(row) == 2:
            edges.append(row)
        elif len(row) == 3 or (polygons and len(row) > 3):
            triangles += [[row[0], *row[at : at + 2]] for at in range(1, len(row) - 1)]
        else:
            raise InputError(f"line {line}: expected three indices but found {len(row)}")
    return Listing(triangles, edges or None)
