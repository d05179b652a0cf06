"""`load`: works a stored result out again, and compares it with the file."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

import numpy as np

from ..checks.indices import index_rows
from ..diagram.edge_list import reordered
from ..formats.json_results import parse_document
from ..formats.text import FilePath, opened
from ..formats.triangle_lists import json_rows
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError
from ..kernel.numbers import to_rational
from ..kernel.points import Points
from ..kernel.reals import Real
from ..metrics.choice import engine_for
from ..results.triangulation import Triangulation
from ..results.voronoi import Voronoi
from .proximity import spanning_tree


def load(path: FilePath) -> Any:
    """Read back what `save`, or a command's `-o`, wrote as .json.

    Returns a Triangulation, a Voronoi, a spanning tree's edges or Points. The result is worked out
    again from the stored points and compared with the file, so a damaged file raises InputError.
    """
    with opened(path) as (content, _):
        document = parse_document(content)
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
    engine = engine_for(document["metric"])
    method = engine.chosen_method("delaunay", document["method"])
    mesh = engine.delaunay(points, method)
    if engine.has_triangles:
        triangles = _rows(document["triangles"], 3)
        _require(np.array_equal(_in_order(triangles), _in_order(mesh.triangles)), "triangles")
        mesh = replace(mesh, triangles=triangles.astype(np.int32))  # in the order of the file
    result = Triangulation(points, engine, method, mesh)
    _require(np.array_equal(result.edges, _rows(document["edges"], 2)), "edges")
    return result


def _restored_diagram(points: Points, document: dict[str, Any]) -> Voronoi:
    engine = engine_for(document["metric"])
    method = engine.chosen_method("voronoi", document["method"])
    swept, geometry = engine.voronoi(points, method)
    diagram = Voronoi(points, engine, method, swept, geometry)
    ends = _rows([[*edge["sites"], edge["start"], edge["end"]] for edge in document["edges"]], 4)
    links, vertices = _rows(document["next"], 1).reshape(-1), document["vertices"]
    _require(len(vertices) == len(diagram.vertices), "vertices")
    _require(ends.shape == (len(diagram.edges), 4) and links.shape == (2 * len(ends),), "edges")
    _require(((ends[:, 2:] >= NONE) & (ends[:, 2:] < len(vertices))).all(), "edges")
    if not np.array_equal(_ends(diagram), ends):
        edges = reordered(swept.edges, _stored_order(diagram, ends.astype(np.int32), vertices))
        swept = replace(swept, edges=edges)
        diagram = Voronoi(points, engine, method, swept, geometry)
    _require(np.array_equal(_ends(diagram), ends), "edges")
    _require(all(map(_is_vertex, diagram.vertices, vertices)), "vertices")
    edges, differ = swept.edges, np.flatnonzero(diagram.half_edges.next != links)
    # Version 1 files may join the innermost Moscow cell's ends at infinity in a wrong order.
    arriving = np.flatnonzero((edges.site == 0) & (edges.origin == NONE))
    mended = np.isin(differ ^ 1, np.flatnonzero(edges.origin == NONE)) & (edges.site[differ] == 0)
    known_slip = diagram.metric.startswith("moscow") and np.isin(links[differ], arriving).all()
    _require(not len(differ) or (known_slip and mended.all()), "links")
    return diagram


def _ends(diagram: Voronoi) -> IndexArray:
    halves = diagram.half_edges
    return np.column_stack([halves.site.reshape(-1, 2), halves.origin.reshape(-1, 2)])


def _stored_order(diagram: Voronoi, ends: IndexArray, vertices: list[Any]) -> IndexArray:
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
    return np.array(order, np.int32)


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
