"""Writes plain data in the format that an extension names."""

import io
import json
import math
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..kernel.arithmetic.numbers import Point, exact_text, nearest_double, nearest_pair
from ..kernel.arrays import NONE, FloatArray, IndexArray
from ..kernel.errors import InputError
from ..kernel.extras import optional_module
from ..kernel.sites.coordinates import nearest_doubles
from ..tables.points import Points, source_of
from ..tables.source import Columns, plain_value
from .attributes import height_texts, number_columns, renamed, table_cell
from .digits import index_lines
from .geojson import features
from .layers import layer_frame
from .triangle_files import NAMED_COLUMNS

Chunks = Iterable[bytes]

LONGEST_DECIMAL = 120  # characters; other programs read lines into fixed buffers


class Encoded(list[str]):
    """The items of an array, already written as JSON."""


def json_chunks(document: dict[str, Any]) -> Chunks:
    for at, (name, value) in enumerate(document.items()):
        yield f"{', ' if at else '{'}{json.dumps(name)}: ".encode()
        if isinstance(value, Encoded):
            yield b"["
            for start in range(0, len(value), 1000):
                yield (", " * (start > 0) + ", ".join(value[start : start + 1000])).encode()
            yield b"]"
        else:
            yield json.dumps(value).encode()
    yield b"}\n"


def _lines(lines: Iterable[str]) -> Chunks:
    return (f"{line}\n".encode() for line in lines)


def npy_chunks(array: Any) -> Chunks:
    stream = io.BytesIO()
    np.save(stream, array, allow_pickle=False)
    return [stream.getvalue()]


def decimal_text(value: Any) -> str:
    """Write a number for other programs: exactly if it has a short decimal form."""
    text = exact_text(value)
    if "/" not in text and len(text) <= LONGEST_DECIMAL:
        return text
    if math.isinf(double := nearest_double(value)):
        raise InputError("a coordinate is too large for this format; .json keeps it")
    return repr(double)


def _decimals(points: Iterable[Any], separator: str) -> list[str]:
    return [decimal_text(x) + separator + decimal_text(y) for x, y in points]


def point_chunks(points: Points, suffix: str) -> Chunks:
    if suffix == ".npy":
        doubles = nearest_doubles(points)
        if doubles is not None and doubles != points:
            raise InputError("doubles do not hold these points; .txt, .csv and .json keep them")
        return npy_chunks(points.astype(float))
    if suffix == ".node":
        return node_chunks(points, None, None)
    separator = "," if suffix == ".csv" else " "
    rows = [exact_text(x) + separator + exact_text(y) for x, y in points]
    if rows and (counts := re.fullmatch(r"(\d{1,12}) (\d{1,12})", rows[0])):
        first, second = map(int, counts.groups())
        if len(rows) - 1 in (first + second, second if first == 2 else NONE):
            rows[0] += ".0"  # or it would be read back as a line of counts
    return _lines(rows)


def index_text(rows: IndexArray, separator: str = " ") -> Iterator[bytes]:
    for start in range(0, len(rows), 1 << 16):
        yield index_lines(rows[start : start + (1 << 16)], ord(separator))


def _numbered(first: Any, rows: IndexArray) -> Iterator[bytes]:
    return index_text(np.column_stack([np.broadcast_to(first, len(rows)), rows]).astype(np.int32))


def row_chunks(rows: IndexArray, suffix: str) -> Chunks:
    """`rows` are triangles or edges."""
    return (
        npy_chunks(rows) if suffix == ".npy" else index_text(rows, "," if suffix == ".csv" else " ")
    )


def ele_chunks(rows: IndexArray) -> Chunks:
    return [f"{len(rows)} 3 0\n".encode(), *_numbered(np.arange(len(rows)) + 1, rows + 1)]


def node_chunks(
    points: Points, markers: Any, poly: tuple[IndexArray, list[Point]] | None
) -> Chunks:
    """Write a .node file, or with segments and holes a .poly file. A height is its attribute."""
    heights, columns = height_texts(points), [range(1, len(points) + 1), _decimals(points, " ")]
    columns += [heights] if heights else []
    columns += [] if markers is None else [markers.astype(int).tolist()]
    lines = [f"{len(points)} 2 {int(bool(heights))} {int(markers is not None)}"]
    lines += (" ".join(map(str, row)) for row in zip(*columns, strict=True))
    if poly is not None:
        lines.append(f"{len(poly[0])} 0")
        lines += (f"{at} {p + 1} {q + 1}" for at, (p, q) in enumerate(poly[0].tolist(), 1))
        lines.append(str(len(poly[1])))
        lines += (f"{at} {hole}" for at, hole in enumerate(_decimals(poly[1], " "), 1))
    names = ["z"] * bool(heights) + ["boundary"] * (markers is not None)
    return _lines([*lines, *[NAMED_COLUMNS + " ".join(names)] * bool(names)])


def mesh_chunks(
    points: Points, rows: IndexArray, loose: IndexArray, edge_count: int, suffix: str
) -> Chunks:
    """`loose` are the edges that lie in none of the triangles."""
    heights = height_texts(points) or ["0"] * len(points)
    if source_of(points).height is None and any(number_columns(points)):
        warnings.warn("the mesh is flat; --columns X,Y,Z names a height", stacklevel=2)
    vertices = [f"{place} {z}" for place, z in zip(_decimals(points, " "), heights, strict=True)]
    if suffix == ".obj":
        faces = (
            b"f " + chunk[:-1].replace(b"\n", b"\nf ") + b"\n" for chunk in index_text(rows + 1)
        )
        lines = (f"l {p} {q}" for p, q in (loose + 1).tolist())
        return [*_lines(f"v {each}" for each in vertices), *faces, *_lines(lines)]
    if suffix == ".off":
        head = ["OFF", f"{len(points)} {len(rows) + len(loose)} {edge_count}"]
        return [*_lines([*head, *vertices]), *_numbered(3, rows), *_numbered(2, loose)]
    head = ["ply", "format ascii 1.0", f"element vertex {len(points)}"]
    head += [f"property double {axis}" for axis in "xyz"]
    for kind, name, texts in number_columns(points):
        head.append(f"property {kind} {name}")
        vertices = list(map(" ".join, zip(vertices, texts, strict=True)))
    head += [f"element face {len(rows)}", "property list uchar int vertex_indices"]
    if len(loose):
        head += [f"element edge {len(loose)}", "property int vertex1", "property int vertex2"]
    return [*_lines([*head, "end_header", *vertices]), *_numbered(3, rows), *index_text(loose)]


def graph_features(
    points: Points, places: list[Point], rows: IndexArray, loose: IndexArray
) -> Chunks:
    """Each property is a list, with a value for each corner. `places` are Cartesian."""
    source, corners = source_of(points), _decimals(places, ",")
    if heights := height_texts(points):
        corners = [f"{corner},{height}" for corner, height in zip(corners, heights, strict=True)]
    # geopandas cannot open a file that has lists of true and false.
    columns = {
        name: [int(each) if type(each) is bool else each for each in map(plain_value, values)]
        for name, values in renamed(source.columns, ["sites"]).items()
    }

    def feature(row: list[int]) -> tuple[dict[str, Any], str, str]:
        properties = {name: [values[at] for at in row] for name, values in columns.items()}
        path = ",".join(f"[{corners[at]}]" for at in row + row[:1] * (len(row) == 3))
        shape = ("Polygon", f"[[{path}]]") if len(row) == 3 else ("LineString", f"[{path}]")
        return {"sites": row} | properties, *shape

    return features(map(feature, rows.tolist() + loose.tolist()), source)


def graph_layer(points: Points, places: list[Point], rows: IndexArray) -> Any:
    """Return a GeoDataFrame of triangles or edges, with a column for each corner's attributes."""
    shapely, source = optional_module("shapely"), source_of(points)
    corners = np.array(list(map(nearest_pair, places))).reshape(-1, 2)
    if heights := height_texts(points):
        corners = np.column_stack([corners, np.array(heights, float)])
    shapes = (shapely.polygons if rows.shape[1] == 3 else shapely.linestrings)(corners[rows])
    own: Columns = {f"site_{k}": column.tolist() for k, column in enumerate(rows.T, 1)}
    attributes: Columns = {
        f"{name}_{k}": [values[at] for at in column]
        if isinstance(values, list)
        else values.take(column)  # type: ignore[attr-defined]
        for name, values in source.columns.items()
        for k, column in enumerate(rows.T, 1)
    }
    return layer_frame(own, attributes, shapes, source.crs)


def nested(coordinates: FloatArray, offsets: Sequence[Any]) -> list[Any]:
    """Turn ragged arrays into lists of lists."""
    items = coordinates.tolist()
    for starts in offsets:
        items = [items[start:end] for start, end in pairwise(starts.tolist())]
    return list(items)


def cell_table(points: Points, areas: FloatArray, centroids: FloatArray, suffix: str) -> Chunks:
    gap, own = (
        "," if suffix == ".csv" else " ",
        ["site", "x", "y", "area", "centroid_x", "centroid_y"],
    )
    columns = renamed(source_of(points).columns, own)
    yield (gap.join(table_cell(name, gap) for name in [*own, *columns]) + "\n").encode(
        errors="replace"
    )
    measures = np.column_stack([areas, centroids]).tolist()
    for at, (place, rest) in enumerate(zip(_decimals(points, gap), measures, strict=True)):
        cells = [
            str(at),
            place,
            *map(repr, rest),
            *(table_cell(each[at], gap) for each in columns.values()),
        ]
        yield (gap.join(cells) + "\n").encode(errors="replace")


def cell_chunks(
    points: Points, cells: Sequence[Any], sites: list[int], areas: list[float], suffix: str
) -> Chunks:
    """A cell is a list of polygons, each a list of closed rings."""
    if suffix == ".geojson":
        columns = renamed(source_of(points).columns, ["site", "area"])
        if columns and (repeats := len(points) - len(sites)):
            warnings.warn(
                f"duplicate points were merged ({repeats:,}), and each cell keeps its first "
                "point's attributes; .csv and .gpkg have a row for every point",
                stacklevel=2,
            )

        def feature(site: int) -> tuple[dict[str, Any], str, str]:
            parts = cells[site]
            properties = {"site": site, "area": areas[site] if math.isfinite(areas[site]) else None}
            properties |= {name: values[site] for name, values in columns.items()}
            if len(parts) == 1:
                return properties, "Polygon", json.dumps(parts[0])
            return properties, "MultiPolygon", json.dumps(parts)

        return features(map(feature, sites), source_of(points))
    if any(len(part) > 1 for site in sites for part in cells[site]):
        raise InputError("a cell has a hole, which OFF cannot hold; .geojson can")
    rings = [list(map(tuple, ring[:-1])) for site in sites for part in cells[site] for ring in part]
    number = {
        corner: at for at, corner in enumerate(dict.fromkeys(p for ring in rings for p in ring))
    }
    faces = (" ".join(map(str, [len(ring), *(number[p] for p in ring)])) for ring in rings)
    return _lines(
        ["OFF", f"{len(number)} {len(rings)} 0", *(f"{x!r} {y!r} 0" for x, y in number), *faces]
    )
