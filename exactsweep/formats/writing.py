"""Writes a result in the format that a path's extension names."""

import io
import json
import math
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from .. import pictures
from ..diagram.voronoi import Voronoi
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import exact_text, nearest_double
from ..kernel.points import Points, nearest_doubles
from ..oracle.verdict import Verdict
from ..proximity import SpanningTree
from ..triangulation import Triangulation
from .atomic import require_writable, write_files
from .digits import index_lines
from .json_results import as_document
from .text import FilePath

Chunks = Iterable[bytes]

LONGEST_DECIMAL = 120  # characters; other programs read lines into fixed buffers
PICTURES = (".svg", ".png")
SUFFIXES: dict[type, tuple[str, ...]] = {
    Triangulation: (
        ".json",
        ".txt",
        ".csv",
        ".npy",
        ".node",
        ".ele",
        ".off",
        ".geojson",
        *PICTURES,
    ),
    Voronoi: (".json", ".npy", ".off", ".geojson", *PICTURES),
    SpanningTree: (".json", ".txt", ".csv", ".npy", ".geojson", *PICTURES),
    Points: (".json", ".txt", ".csv", ".npy", ".node"),
    Verdict: (".json", *PICTURES),
}


def files_for(kind: type, path: FilePath) -> list[Path]:
    """Return the files that saving would write, or say why it cannot."""
    try:
        target = Path(path)
    except TypeError:
        raise InputError(f"{excerpt(path)} is not a path") from None
    suffix = target.suffix.lower()
    if suffix not in SUFFIXES[kind]:
        raise InputError(f"{target}: the extension must be one of {' '.join(SUFFIXES[kind])}")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {target}: there is no folder {target.parent}")
    if suffix in PICTURES:
        pictures.new_figure()  # fails now if matplotlib is missing
    files = [target]
    if kind is Triangulation and suffix in (".node", ".ele"):
        files = [target.with_suffix(".node"), target.with_suffix(".ele")]
    for file in files:
        require_writable(file)
    return files


def save(result: Any, path: FilePath, box: Any = None) -> None:
    write_files(
        {file: chunks(result, file.suffix.lower(), box) for file in files_for(type(result), path)}
    )


def chunks(result: Any, suffix: str, box: Any = None) -> Chunks:
    if suffix in PICTURES:
        return [pictures.rendered(result, suffix[1:], box)]
    if suffix == ".json":
        document = (
            verdict_document(result) if isinstance(result, Verdict) else as_document(result, box)
        )
        return [json.dumps(document).encode(), b"\n"]
    if isinstance(result, Voronoi):
        return _diagram_chunks(result, suffix, box)
    if isinstance(result, Points):
        return _point_chunks(result, suffix)
    return _graph_chunks(result, suffix)


def verdict_document(verdict: Verdict) -> dict[str, Any]:
    faults = [
        {name: None if value == math.inf else value for name, value in vars(fault).items()}
        for fault in verdict.faults
    ]
    return {"ok": verdict.ok, "passes_as_doubles": verdict.passes_as_doubles, "faults": faults}


def _lines(lines: Iterable[str]) -> Chunks:
    return (f"{line}\n".encode() for line in lines)


def _npy(array: Any) -> Chunks:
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


def _point_chunks(points: Points, suffix: str) -> Chunks:
    if suffix == ".npy":
        doubles = nearest_doubles(points)
        if doubles is not None and doubles != points:
            raise InputError("doubles do not hold these points; .txt, .csv and .json keep them")
        return _npy(points.astype(float))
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


def _graph_chunks(result: Triangulation | SpanningTree, suffix: str) -> Chunks:
    with_triangles = isinstance(result, Triangulation) and (
        result._has_triangles or suffix in (".ele", ".off")
    )
    rows = (
        result.simplices if isinstance(result, Triangulation) and with_triangles else result.edges
    )
    if suffix in (".txt", ".csv"):
        return index_text(rows, "," if suffix == ".csv" else " ")
    if suffix == ".npy":
        return _npy(rows)
    if suffix == ".node":
        return _point_chunks(result.points, suffix)
    if suffix == ".ele":
        return [f"{len(rows)} 3 0\n".encode(), *_numbered(np.arange(len(rows)) + 1, rows + 1)]
    loose = (
        result._edges_in_no_triangle()
        if isinstance(result, Triangulation) and with_triangles
        else rows[:0]
    )
    if suffix == ".off":
        head = ["OFF", f"{len(result.points)} {len(rows) + len(loose)} {len(result.edges)}"]
        vertices = (f"{text} 0" for text in _decimals(result.points, " "))
        return [*_lines([*head, *vertices]), *_numbered(3, rows), *_numbered(2, loose)]
    places = _decimals(pictures.cartesian(result), ",")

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


def _diagram_chunks(diagram: Voronoi, suffix: str, box: Any) -> Chunks:
    if suffix == ".npy":
        return _npy(diagram.vertices.astype(float))
    cells = diagram._float_cells(pictures.default_box(diagram) if box is None else box, None)
    sites = np.unique(diagram.representative).tolist()
    if suffix == ".geojson":
        closed = {
            site: [[ring + ring[:1] for ring in part] for part in cells[site]] for site in sites
        }
        return _features(
            ({"site": site}, "Polygon", json.dumps(parts[0]))
            if len(parts) == 1
            else ({"site": site}, "MultiPolygon", json.dumps(parts))
            for site, parts in closed.items()
        )
    rings = [ring for site in sites for part in cells[site] for ring in part]
    number = {
        corner: at for at, corner in enumerate(dict.fromkeys(p for ring in rings for p in ring))
    }
    faces = (" ".join(map(str, [len(ring), *(number[p] for p in ring)])) for ring in rings)
    return _lines(
        ["OFF", f"{len(number)} {len(rings)} 0", *(f"{x!r} {y!r} 0" for x, y in number), *faces]
    )
