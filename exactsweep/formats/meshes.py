"""Wavefront's OBJ and Stanford's PLY.

Mesh libraries round text to doubles, and drop edges and mixed faces, so both are read here.
"""

import io
import re
import struct
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Any

import numpy as np

from ..kernel.errors import InputError, excerpt
from ..tables.columns import chosen_columns
from ..tables.points import Points
from ..tables.source import Source, plain_value
from .coordinates import Coordinates, Options, numeral
from .text import decode, whole_number, words_by_line

Line = tuple[int, list[str]]
Element = tuple[str, int, list[list[str]]]  # its name, its count, and the words of each property

_BINARY = dict(
    zip(
        ["char", "uchar", "short", "ushort", "int", "uint", "float", "double"],
        "bBhHiIfd",
        strict=True,
    )
)
_BINARY |= {np.dtype(code).name: code for code in _BINARY.values()}
_CORNERS = {"face": ("vertex_indices", "vertex_index"), "edge": ("vertex1", "vertex2")}


def _axes(options: Options) -> tuple[int, int, int]:
    """Return the places of x, y and the height. Many modelling programs have y upwards."""
    if len(options.columns or "xy") < 2:
        raise InputError("--columns takes two or three of x, y and z for a mesh")
    x, y, *_ = chosen_columns(options.columns or "xy", "xyz")
    return x, y, 3 - x - y


def mesh_points(vertices: Sequence[Line], options: Options) -> Points:
    coordinates, (x, y, z) = Coordinates(options), _axes(options)
    for line, words in vertices:
        if len(words) <= max(x, y):
            raise InputError(f"line {line}: this vertex has no z")
        coordinates.add(words[x], words[y], f"line {line}")
    options.source.add_heights([numeral(words[z]) if words[z:] else None for _, words in vertices])
    return coordinates.points()


def _may_be_y_up(points: Points, source: Source) -> bool:
    heights = [plain_value(each) for each in source.columns.get(source.height or "", ())]
    if not heights or not all(isinstance(each, int | float) for each in heights):
        return False
    y = points.astype(float)[:, 1].tolist()
    return bool(max(y) - min(y) < max(heights) - min(heights))


def keep_faces(faces: Sequence[Sequence[int]], count: int, options: Options) -> None:
    """Fan each face into triangles. One with two corners is a segment, and one is just a point."""
    for at, face in enumerate(faces):
        if not face or not 0 <= min(face) <= max(face) < count:
            raise InputError(f"face {at} does not name some of the {count:,} vertices")
    fans = [(face[0], face[k], face[k + 1]) for face in faces for k in range(1, len(face) - 1)]
    if fans:
        options.source.triangles = np.array(fans, np.int32)
    if pairs := [face for face in faces if len(face) == 2]:
        options.source.segments = np.array(pairs, np.int32)


def is_obj(text: str) -> bool:
    first = next(words_by_line(text), (0, [""]))[1][0]
    if first not in ("v", "o", "g", "mtllib"):
        return False
    return bool(
        re.search(r"(?m)^v \S+ \S+ \S", text)
        and (first != "v" or re.search(r"(?m)^[fl] +-?\d", text))
    )


def read_obj(text: str, options: Options) -> Points:
    vertices: list[Line] = []
    faces: list[list[int]] = []
    for line, (keyword, *words) in words_by_line(text.replace("\\\n", " ")):
        if keyword == "v":
            if len(words) < 2:
                raise InputError(f"line {line}: a vertex needs its x and y")
            vertices.append((line, words))
        elif keyword in ("f", "l"):
            numbers = [whole_number(word.partition("/")[0], f"line {line}") for word in words]
            # They count from 1, or backwards from the last vertex so far.
            corners = [each - 1 if each >= 0 else len(vertices) + each for each in numbers]
            faces += [corners] if keyword == "f" else map(list, pairwise(corners))
        elif not re.fullmatch(r"[a-z_]\w*", keyword):
            raise InputError(f"line {line}: {excerpt(keyword)} is no OBJ keyword")
    keep_faces(faces, len(vertices), options)
    points = mesh_points(vertices, options)
    if not options.columns and _may_be_y_up(points, options.source):
        options.note("z is taken as the height, but y spans less; if y is up, give --columns x,z")
    return points


def is_ply(content: bytes) -> bool:
    return bool(re.match(rb"(\xef\xbb\xbf)?ply[ \t]*[\r\n]", content))


def read_ply(content: bytes, options: Options) -> Points:
    head, _, body = content.partition(b"end_header")
    order = re.search(rb"[\r\n]format +binary_(little|big)", head)
    lines = words_by_line(decode(head + b"end_header" if order else content).replace("#", "_"))
    elements, stream = _ply_header(lines), io.BytesIO(body.partition(b"\n")[2])
    points, faces = Points([]), list[list[int]]()
    for name, count, properties in elements:
        if order:
            columns = _binary_columns(
                stream, "<" if order[1] == b"little" else ">", count, properties
            )
        else:
            rows = [_ply_row(line, words, properties) for line, words in islice(lines, count)]
            columns = {words[-1]: [row[at] for row in rows] for at, words in enumerate(properties)}
        if (found := min(map(len, columns.values()), default=count)) != count:
            raise InputError(f"the PLY header promises {count:,} of {excerpt(name)}, not {found:,}")
        plain = {words[-1]: columns[words[-1]] for words in properties if words[0] != "list"}
        if name == "vertex":
            points = _ply_vertices(plain, options)
        elif keys := [key for key in columns if key in _CORNERS.get(name, ())]:
            cells = zip(*(columns[key] for key in keys), strict=True)
            faces += [[whole_number(str(v), name) for v in np.ravel(row).tolist()] for row in cells]
    for line, _ in islice(lines, 1):
        raise InputError(f"line {line}: the header promises no more rows")
    keep_faces(faces, len(points), options)
    return points


def _ply_vertices(columns: dict[str, Any], options: Options) -> Points:
    x, y, z = ("xyz"[at] for at in _axes(options))
    if not {x, y} <= columns.keys():
        raise InputError(f"the vertices have no properties {x} and {y}")
    across, up, heights = columns.pop(x), columns.pop(y), columns.pop(z, ())
    is_binary = isinstance(across, np.ndarray)
    points = options.adopt(
        Points(np.column_stack([across, up]) if is_binary else zip(across, up, strict=True))
    )
    options.source.loaded = columns
    options.source.add_heights(heights)
    return points


def _ply_header(lines: Iterator[Line]) -> list[Element]:
    elements: list[Element] = []
    for line, (keyword, *words) in lines:
        if keyword == "end_header":
            return elements
        if keyword == "element" and len(words) == 2:
            elements.append((words[0], max(whole_number(words[1], f"line {line}"), 0), []))
        elif keyword == "property" and elements and len(words) == (4 if "list" in words[:1] else 2):
            if any(words[-1] == other[-1] for other in elements[-1][2]):
                raise InputError(f"line {line}: {excerpt(words[-1])} is named twice")
            elements[-1][2].append(words)
        elif keyword not in ("ply", "format", "comment", "obj_info"):
            raise InputError(f"line {line}: this is no line of a PLY header")
    raise InputError("the PLY header has no end_header")


def _ply_row(line: int, words: list[str], properties: list[list[str]]) -> list[Any]:
    found, at = list[Any](), 0
    for kind, *_ in properties:
        is_listed = kind == "list" and at < len(words)
        size = max(whole_number(words[at], f"line {line}"), 0) if is_listed else 0
        found.append(
            words[at + 1 : at + 1 + size] if is_listed else numeral("".join(words[at : at + 1]))
        )
        at += 1 + size
    if at != len(words):
        raise InputError(f"line {line}: expected {at} numbers but found {len(words)}")
    return found


def _binary_columns(
    stream: io.BytesIO, order: str, count: int, properties: list[list[str]]
) -> dict[str, Any]:
    def values(kind: str, size: int) -> Any:
        form = order + str(size) + _BINARY[kind]
        return struct.unpack(form, stream.read(struct.calcsize(form)))

    try:
        if all(words[0] != "list" for words in properties):
            row = np.dtype([(name, order + _BINARY[kind]) for kind, name in properties])
            table = np.frombuffer(stream.read(count * row.itemsize), row)
            return {name: table[name] for _, name in properties}
        columns: dict[str, Any] = {words[-1]: [] for words in properties}
        for _ in range(count):
            for *kinds, name in properties:
                size = values(kinds[1], 1)[0] if kinds[1:] else 1
                columns[name].append(values(kinds[-1], size)[slice(None) if kinds[1:] else 0])
    except (KeyError, ValueError, OverflowError, struct.error):
        raise InputError("this binary PLY file is cut short, or has an unknown type") from None
    return columns
