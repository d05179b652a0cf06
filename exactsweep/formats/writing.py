"""Writes plain data in the format that an extension names."""

import io
import json
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.errors import InputError
from ..kernel.numbers import Point, exact_text, nearest_double
from ..kernel.points import Points, nearest_doubles
from .digits import index_lines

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


def _decimal(value: Any) -> str:
    """Write a number for other programs: exactly if it has a short decimal form."""
    text = exact_text(value)
    if "/" not in text and len(text) <= LONGEST_DECIMAL:
        return text
    if math.isinf(double := nearest_double(value)):
        raise InputError("a coordinate is too large for this format; .json keeps it")
    return repr(double)


def _decimals(points: Iterable[Any], separator: str) -> list[str]:
    return [_decimal(x) + separator + _decimal(y) for x, y in points]


def point_chunks(points: Points, suffix: str) -> Chunks:
    if suffix == ".npy":
        doubles = nearest_doubles(points)
        if doubles is not None and doubles != points:
            raise InputError("doubles do not hold these points; .txt, .csv and .json keep them")
        return npy_chunks(points.astype(float))
    if suffix == ".node":
        rows = (f"{number} {text}" for number, text in enumerate(_decimals(points, " "), 1))
        return _lines([f"{len(points)} 2 0 0", *rows])
    separator = "," if suffix == ".csv" else " "
    return _lines(exact_text(x) + separator + exact_text(y) for x, y in points)


def index_text(rows: IndexArray, separator: str = " ") -> Iterator[bytes]:
    for start in range(0, len(rows), 1 << 16):
        yield index_lines(rows[start : start + (1 << 16)], ord(separator))


def _numbered(first: Any, rows: IndexArray) -> Iterator[bytes]:
    return index_text(np.column_stack([np.broadcast_to(first, len(rows)), rows]).astype(np.int32))


def row_chunks(points: Points, rows: IndexArray, suffix: str) -> Chunks:
    """`rows` are triangles or edges."""
    if suffix in (".txt", ".csv"):
        return index_text(rows, "," if suffix == ".csv" else " ")
    if suffix == ".npy":
        return npy_chunks(rows)
    if suffix == ".node":
        return point_chunks(points, suffix)
    return [f"{len(rows)} 3 0\n".encode(), *_numbered(np.arange(len(rows)) + 1, rows + 1)]


def off_chunks(points: Points, rows: IndexArray, loose: IndexArray, edge_count: int) -> Chunks:
    """`loose` are the edges that lie in none of the triangles."""
    head = ["OFF", f"{len(points)} {len(rows) + len(loose)} {edge_count}"]
    vertices = (f"{text} 0" for text in _decimals(points, " "))
    return [*_lines([*head, *vertices]), *_numbered(3, rows), *_numbered(2, loose)]


def graph_features(points: list[Point], rows: IndexArray, loose: IndexArray) -> Chunks:
    places = _decimals(points, ",")

    def geometry(row: list[int]) -> tuple[str, str]:
        path = ",".join(f"[{places[at]}]" for at in row + row[:1] * (len(row) == 3))
        return ("Polygon", f"[[{path}]]") if len(row) == 3 else ("LineString", f"[{path}]")

    return _features(({"sites": row}, *geometry(row)) for row in rows.tolist() + loose.tolist())


def _features(features: Iterable[tuple[dict[str, Any], str, str]]) -> Chunks:
    yield b'{"type":"FeatureCollection","features":['
    for at, (properties, kind, coordinates) in enumerate(features):
        geometry = f'{{"type":"{kind}","coordinates":{coordinates}}}'
        feature = (
            f'{{"type":"Feature","properties":{json.dumps(properties)},"geometry":{geometry}}}'
        )
        yield f"{',' * bool(at)}\n{feature}".encode()
    yield b"\n]}\n"


def nested(coordinates: FloatArray, offsets: Sequence[Any]) -> list[Any]:
    """Turn ragged arrays into lists of lists."""
    items = coordinates.tolist()
    for starts in offsets:
        items = [items[start:end] for start, end in pairwise(starts.tolist())]
    return list(items)


def cell_table(points: Points, areas: FloatArray, centroids: FloatArray, suffix: str) -> Chunks:
    gap = "," if suffix == ".csv" else " "
    rows = zip(_decimals(points, gap), np.column_stack([areas, centroids]).tolist(), strict=True)
    head = gap.join(["site", "x", "y", "area", "centroid_x", "centroid_y"])
    return _lines(
        [
            head,
            *(
                gap.join([str(at), place, *map(repr, rest)])
                for at, (place, rest) in enumerate(rows)
            ),
        ]
    )


def cell_chunks(cells: Sequence[Any], sites: list[int], areas: list[float], suffix: str) -> Chunks:
    """A cell is a list of polygons, each a list of closed rings."""
    if suffix == ".geojson":

        def feature(site: int) -> tuple[dict[str, Any], str, str]:
            parts = cells[site]
            properties = {"site": site, "area": areas[site] if math.isfinite(areas[site]) else None}
            if len(parts) == 1:
                return properties, "Polygon", json.dumps(parts[0])
            return properties, "MultiPolygon", json.dumps(parts)

        return _features(map(feature, sites))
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
