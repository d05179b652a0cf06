"""Wavefront's OBJ and Stanford's PLY.

Mesh libraries round text to doubles, so text is read here, exactly. trimesh reads binary PLY.
"""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import numpy as np

from ..kernel.columns import chosen_columns
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..kernel.points import Points
from ..kernel.source import Source, plain_value
from .coordinates import Coordinates, Options, numeral
from .text import decode, whole_number, words_by_line

Line = tuple[int, list[str]]
Element = tuple[str, int, list[list[str]]]  # its name, its count, and the words of each property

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
    """Fan each face into triangles. One with two corners is a segment."""
    for at, face in enumerate(faces):
        if len(face) < 2 or not 0 <= min(face) <= max(face) < count:
            raise InputError(f"face {at} does not name two or more of the {count:,} vertices")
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
    if re.search(rb"[\r\n]format +binary", content.partition(b"end_header")[0]):
        return _read_binary_ply(content, options)
    lines = words_by_line(decode(content).replace("#", "_"))
    vertices: list[Line] = []
    faces: list[list[int]] = []
    for name, count, properties in _ply_header(lines):
        rows = [_ply_row(line, words, properties) for line, words in islice(lines, count)]
        if len(rows) != count:
            raise InputError(
                f"the header promises {count:,} of {excerpt(name)}, but there are {len(rows):,}"
            )
        names = [words[-1] for words in properties]
        if name == "vertex":
            if not {"x", "y"} <= {words[-1] for words in properties if words[0] != "list"}:
                raise InputError("the vertices have no properties x and y")
            vertices = [
                (line, [row[axis][0] for axis in "xyz" if row.get(axis)]) for line, row in rows
            ]
            for other in (
                words[-1]
                for words in properties
                if words[0] != "list" and words[-1] not in ("x", "y", "z")
            ):
                options.source.loaded[other] = [numeral(row[other][0]) for _, row in rows]
        elif keys := [key for key in names if key in _CORNERS.get(name, ())]:
            faces += [
                [whole_number(word, f"line {line}") for key in keys for word in row[key]]
                for line, row in rows
            ]
    for line, _ in islice(lines, 1):
        raise InputError(f"line {line}: the header promises no more rows")
    keep_faces(faces, len(vertices), options)
    return mesh_points(vertices, options)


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


def _ply_row(
    line: int, words: list[str], properties: list[list[str]]
) -> tuple[int, dict[str, list[str]]]:
    found, at = {}, 0
    for kind, *_, name in properties:
        size = 1
        if kind == "list" and at < len(words):
            size, at = max(whole_number(words[at], f"line {line}"), 0), at + 1
        found[name], at = words[at : at + size], at + size
    if at != len(words):
        raise InputError(f"line {line}: expected {at} numbers but found {len(words)}")
    return line, found


def _read_binary_ply(content: bytes, options: Options) -> Points:
    ply, (x, y, z) = optional_module("trimesh.exchange.ply"), ("xyz"[at] for at in _axes(options))
    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = ply.load_ply(io.BytesIO(content), fix_texture=False, skip_materials=True)
        vertices = mesh["metadata"]["_ply_raw"]["vertex"]["data"]
        places = np.column_stack([vertices[x], vertices[y]])
        faces = (
            np.asarray(mesh.get("faces") if mesh.get("faces") is not None else [])
            .astype(np.int64)
            .tolist()
        )
    except Exception as error:  # it raises whatever numpy does
        reason = str(error).partition("\n")[0][:80]
        raise InputError(
            f"this binary PLY file cannot be read ({reason}); save it as ASCII"
        ) from None
    others = [name for name in vertices.dtype.names if name not in (x, y)]
    fields = {name: vertices[name] for name in others if not vertices.dtype[name].names}
    options.source.loaded, options.source.height = fields, z if z in fields else None
    keep_faces(faces, len(places), options)
    return Points(places)
