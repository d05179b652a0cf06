"""Results as JSON that keeps exact values. docs/formats.md defines the format."""

from collections import defaultdict
from typing import Any

import numpy as np

from ..diagram.cells import to_window
from ..diagram.edge_list import reordered
from ..diagram.voronoi import Voronoi
from ..entry_points import delaunay, voronoi
from ..kernel.arrays import NONE, IndexArray, read_only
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
        return _restored_diagram(points, document)
    _require(kind == "delaunay", "contents")
    result = delaunay(points, document["metric"], method=document["method"])
    _require(np.array_equal(result.edges, _rows(document["edges"], 2)), "edges")
    if result._has_triangles:
        triangles = _rows(document["triangles"], 3)
        _require(np.array_equal(_in_order(triangles), _in_order(result.simplices)), "triangles")
        result._simplices = read_only(triangles.astype(np.int32))  # in the order of the file
    return result


def _restored_diagram(points: Points, document: dict[str, Any]) -> Voronoi:
    diagram = voronoi(points, document["metric"], method=document["method"])
    ends = _rows([[*edge["sites"], edge["start"], edge["end"]] for edge in document["edges"]], 4)
    links, vertices = _rows(document["next"], 1).reshape(-1), document["vertices"]
    _require(len(vertices) == len(diagram.vertices), "vertices")
    _require(ends.shape == (len(diagram.edges), 4) and links.shape == (2 * len(ends),), "edges")
    _require(((ends[:, 2:] >= NONE) & (ends[:, 2:] < len(vertices))).all(), "edges")
    if not np.array_equal(_ends(diagram), ends):
        _renumber(diagram, ends.astype(np.int32), vertices)
    _require(np.array_equal(_ends(diagram), ends), "edges")
    _require(all(map(_is_vertex, diagram.vertices, vertices)), "vertices")
    edges, differ = diagram._edge_list, np.flatnonzero(diagram.half_edges.next != links)
    # Version 1 files may join the innermost Moscow cell's ends at infinity in a wrong order.
    arriving = np.flatnonzero((edges.site == 0) & (edges.origin == NONE))
    mended = np.isin(differ ^ 1, np.flatnonzero(edges.origin == NONE)) & (edges.site[differ] == 0)
    known_slip = diagram.metric.startswith("moscow") and np.isin(links[differ], arriving).all()
    _require(not len(differ) or (known_slip and mended.all()), "links")
    return diagram


def _ends(diagram: Voronoi) -> IndexArray:
    halves = diagram.half_edges
    return np.column_stack([halves.site.reshape(-1, 2), halves.origin.reshape(-1, 2)])


def _renumber(diagram: Voronoi, ends: IndexArray, vertices: list[Any]) -> None:
    """Follow the file's order among edges with the same two sites, which no rule once fixed."""
    ours = defaultdict(list)
    for edge, (left, right, *own) in enumerate(_ends(diagram).tolist()):
        ours[left, right].append((edge, own))

    def agree(own: int, stored: int) -> bool:
        if NONE in (own, stored):
            return own == stored
        return _is_vertex(diagram.vertices[own], vertices[stored])

    order = []
    for left, right, *stored in ends.tolist():
        choices = ours[left, right]
        alike = [each for each in choices if len(choices) == 1 or all(map(agree, each[1], stored))]
        _require(alike, "edges")
        choices.remove(alike[0])
        order.append(alike[0][0])
    diagram._edge_list = reordered(diagram._edge_list, np.array(order, np.int32))
    del diagram.half_edges


def _is_vertex(vertex: Any, written: Any) -> bool:
    return len(written) == 2 and all(map(_matches, vertex, written))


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
