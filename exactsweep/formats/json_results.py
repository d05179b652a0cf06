"""Results as JSON that keeps exact values. docs/formats.md defines the format."""

from typing import Any

import numpy as np

from ..diagram.cells import to_window
from ..diagram.voronoi import Voronoi
from ..entry_points import delaunay, voronoi
from ..kernel.arrays import IndexArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import exact_text, to_rational
from ..kernel.points import Points
from ..kernel.progress import tracked
from ..kernel.reals import Real
from ..oracle.indices import index_rows
from ..proximity import SpanningTree, spanning_tree
from ..triangulation import Triangulation
from .json_points import parse_json
from .text import FilePath, decode, opened
from .triangle_lists import json_rows

VERSION = 1


def _number(value: Any) -> Any:
    if isinstance(value, Real):
        return {"between": [exact_text(end) for end in value.interval(64)]}
    return exact_text(value)


def _pairs(points: Any) -> list[list[Any]]:
    return [[_number(x), _number(y)] for x, y in points]


def as_document(
    result: Triangulation | Voronoi | SpanningTree | Points, box: Any = None
) -> dict[str, Any]:
    head = {"format": "exactsweep", "version": VERSION}
    if isinstance(result, Points):
        return head | {"kind": "points", "points": _pairs(result)}
    kind = {Triangulation: "delaunay", Voronoi: "voronoi", SpanningTree: "tree"}[type(result)]
    document = head | {"kind": kind, "metric": result.metric}
    if not isinstance(result, SpanningTree):
        document["method"] = result.method
    document["points"] = _pairs(result.points)
    if not isinstance(result, Voronoi):
        if isinstance(result, Triangulation) and result._has_triangles:
            document["triangles"] = result.simplices.tolist()
        return document | {"edges": result.edges.tolist()}
    document["vertices"] = _pairs(result.vertices)
    document["edges"] = [
        {"sites": edge.sites, "start": edge.start, "end": edge.end, "points": _pairs(edge.points)}
        | {
            name: _pairs([way])[0]
            for name, way in (
                ("direction", edge.direction),
                ("back_direction", edge.back_direction),
            )
            if way
        }
        for edge in result.edges
    ]
    document["next"] = result.half_edges.next.tolist()
    if box is not None:
        document["box"] = list(map(exact_text, to_window(box, None)[:4]))
        cells = (result.cell(index, box) for index in tracked("cells", range(len(result.points))))
        document["cells"] = [list(map(_pairs, rings)) for rings in cells]
    return document


def load(path: FilePath) -> Any:
    """Read back what `save`, or a command's `-o`, wrote as .json.

    Returns a Triangulation, a Voronoi, a spanning tree's edges or Points. The result is worked out
    again from the stored points and compared with the file, so a damaged file raises InputError.
    """
    with opened(path) as (content, _):
        document = parse_json(decode(content))
        if not isinstance(document, dict) or document.get("format") != "exactsweep":
            raise InputError("exactsweep did not write this file; read_points reads other points")
        if document.get("version") != str(VERSION):
            version = excerpt(document.get("version"))
            raise InputError(f"format version {version} is unknown to this release; upgrade it")
        try:
            return _restored(document)
        except (KeyError, TypeError):
            raise InputError("a part of the file is missing or malformed") from None


def _restored(document: dict[str, Any]) -> Any:
    points, kind = Points(document["points"]), document["kind"]
    if kind == "points":
        return points
    if kind == "tree":
        tree = spanning_tree(points, document["metric"])
        _require(np.array_equal(tree, _rows(document["edges"], 2)), "edges")
        return tree
    if kind == "voronoi":
        diagram = voronoi(points, document["metric"], method=document["method"])
        halves, stored = diagram.half_edges, document["edges"]
        ends = [[*edge["sites"], edge["start"], edge["end"]] for edge in stored]
        found = np.column_stack([halves.site.reshape(-1, 2), halves.origin.reshape(-1, 2)])
        _require(np.array_equal(found, _rows(ends, 4)), "edges")
        _require(np.array_equal(halves.next, json_rows(document["next"])), "links")
        _require(len(document["vertices"]) == len(diagram.vertices), "vertices")
        for vertex, written in zip(diagram.vertices, document["vertices"], strict=True):
            _require(len(written) == 2 and all(map(_matches, vertex, written)), "vertices")
        return diagram
    _require(kind == "delaunay", "contents")
    result = delaunay(points, document["metric"], method=document["method"])
    _require(np.array_equal(result.edges, _rows(document["edges"], 2)), "edges")
    if result._has_triangles:
        triangles = _rows(document["triangles"], 3)
        _require(np.array_equal(_in_order(triangles), _in_order(result.simplices)), "triangles")
        result._simplices = read_only(triangles.astype(np.int32))  # in the order of the file
    return result


def _matches(value: Any, written: Any) -> bool:
    low, high = written["between"] if isinstance(written, dict) else (written, written)
    least, greatest = value.interval(256) if isinstance(value, Real) else (value, value)
    return bool(to_rational(low) <= greatest and least <= to_rational(high))


def _rows(rows: Any, width: int) -> Any:
    return index_rows(json_rows(rows), width, "the indices")


def _in_order(triangles: IndexArray) -> Any:
    """Start each triangle at its least corner, and sort them."""
    turned = np.take_along_axis(
        triangles, (triangles.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1
    )
    return turned[np.lexsort(turned.T)]


def _require(agrees: object, part: str) -> None:
    if not agrees:
        raise InputError(f"its {part} are not those of its points: the file has been changed")
