"""`load`: works a stored result out again, and compares it with the file."""

from collections import defaultdict
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from ..checks.indices import index_rows
from ..diagram.edge_list import reordered
from ..diagram.window import to_window
from ..formats.attributes import restore_source
from ..formats.json_results import parse_document
from ..formats.segments import with_segments
from ..formats.stored_shapes import is_same_cell, is_same_edge, is_same_point
from ..formats.text import FilePath, opened
from ..formats.triangle_lists import json_rows
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.metric_names import to_metric
from ..kernel.metrics import Metric
from ..metrics.choice import WEIGHTED, engine_for, method_for
from ..metrics.constraints import Constrained, Insertion
from ..metrics.engine import Engine
from ..metrics.methods import CERTIFIED, EXACT, Diagram, Triangulated
from ..progress import tracked
from ..results.constrained import ConstrainedTriangulation
from ..results.medial_axis import MedialAxis
from ..results.polygon import inside_of
from ..results.triangulation import Triangulation
from ..results.voronoi import Voronoi
from ..tables.features import Features
from ..tables.points import Points, with_source
from ..tables.rings import Rings
from ..tables.source import Source
from .proximity import GRAPHS
from .segment_sites import axis_of, diagram_of
from .weighing import weighed_engine

MALFORMED = "a part of the file is missing or malformed"

Found = TypeVar("Found", Triangulated, Diagram)


def load(path: FilePath, *, metric: str | Metric | None = None) -> Any:
    """Read back the result, the graph's edges or the `Points` that were saved as .json at `path`.

    It is worked out again and compared with the file, so a damaged file raises InputError. A file
    holds only the name of a metric of your own, so give that as `metric`.

    >>> xs.delaunay([(0, 0), ("1/3", 0), (0, 1)]).save("small.json")
    >>> load("small.json").points[1]
    (Fraction(1, 3), Fraction(0, 1))
    """
    with opened(path) as (content, _):
        document = parse_document(content)
        try:
            return _restored(document | _metric_part(document, metric))
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, AttributeError):
            raise InputError(MALFORMED) from None


def _metric_part(document: dict[str, Any], given: str | Metric | None) -> dict[str, Any]:
    if "metric" not in document:
        return {}
    name = document["metric"]
    if given is None:
        try:
            return {"metric": to_metric(name)}
        except InputError as error:
            raise InputError(f"for a metric of your own, give metric=; {error}") from None
    if str(metric := to_metric(given)) != name:
        raise InputError(f"it was saved under {excerpt(name)}, not {excerpt(str(metric))}")
    return {"metric": metric}


def _points_of(part: dict[str, Any]) -> Points:
    restore_source(part, source := Source())
    return with_source(Points(part["points"]), source)


def _restored(document: dict[str, Any]) -> Any:
    points, kind = _points_of(document), document["kind"]
    if kind == "points":
        return points
    if kind in GRAPHS:
        edges = GRAPHS[kind](points, document["metric"])
        _require(np.array_equal(edges, _rows(document["edges"], 2)), "edges")
        return edges
    if kind == "voronoi":
        return _restored_diagram(points, document)
    if kind == "constrained":
        return _restored_constraints(points, document)
    if kind == "polygon":
        return inside_of(_restored_constraints(points, document))
    if kind == "segment_voronoi":
        return _restored_segment_sites(points, document)
    if kind == "medial_axis":
        return _restored_axis(points, document)
    _require(kind == "delaunay" and "radii" not in document, "contents")
    engine = _engine_of(points, document)
    method = method_for(engine, "delaunay", document["method"]).name
    sweep = method_for(engine, "delaunay", engine.tie_method and method)
    mesh = _as_stored(sweep.delaunay(points), document)
    if engine.has_triangles:
        triangles = _rows(document["triangles"], 3)
        _require(np.array_equal(_in_order(triangles), _in_order(mesh.triangles)), "triangles")
        mesh = replace(mesh, triangles=triangles.astype(np.int32))  # in the order of the file
    result = Triangulation(points, engine, method, mesh)
    _require(np.array_equal(result.edges, _rows(document["edges"], 2)), "edges")
    return result


def _engine_of(points: Points, document: dict[str, Any]) -> Engine[Any]:
    keywords = {name: document[name] for name in WEIGHTED if name in document}
    return weighed_engine(points, document["metric"], **keywords)


def _as_stored(found: Found, document: dict[str, Any]) -> Found:
    """All routes give the same result, so the quickest checks it. It keeps the one that made it."""
    route = document.get("route", found.route)
    _require(route in (EXACT, CERTIFIED), "contents")
    return replace(found, route=route)


def _restored_constraints(points: Points, document: dict[str, Any]) -> ConstrainedTriangulation:
    points, pieces = with_segments(points, _rows(document["segments"], 2))
    weights, triangles = (
        _rows(document["multiplicities"], 1).ravel(),
        _rows(document["triangles"], 3),
    )
    found = Insertion(points, pieces).result()
    _require(np.array_equal(found.pieces, pieces) and len(weights) == len(pieces), "segments")
    _require(((weights > 0) & (weights < 2**31)).all(), "segments")
    _require(np.array_equal(_in_order(triangles), _in_order(found.mesh.triangles)), "triangles")
    mesh = replace(_as_stored(found.mesh, document), triangles=triangles.astype(np.int32))
    holes = None if document["holes"] is None else Points(document["holes"])
    sharp = _rows(document.get("sharp_corners", []), 1).ravel()
    _require(np.isin(sharp, pieces).all(), "sharp corners")
    found = Constrained(mesh, pieces, weights.astype(np.int32), sharp.astype(np.int32))
    result = ConstrainedTriangulation(points, engine_for("l2"), found, holes)
    _require(np.array_equal(result.edges, _rows(document["edges"], 2)), "edges")
    _require(np.array_equal(result.depth, _rows(document["depth"], 1).ravel()), "depths")
    _require(result.inside.tolist() == document["inside"], "holes")
    return result


def _restored_segment_sites(points: Points, document: dict[str, Any]) -> Voronoi:
    (points, rows), features = with_segments(points, _rows(document["segments"], 2)), None
    if part := document.get("geometries"):
        firsts, is_ring = _points_of(part), np.array(part["is_ring"], bool)
        of_point, of_segment = (_rows(part[name], 1).ravel() for name in ("of_point", "of_segment"))
        members = np.append(of_point, of_segment)
        _require(((members >= 0) & (members < len(firsts))).all(), "geometries")
        _require(len(of_point) <= len(points), "geometries")
        _require(of_segment.shape == is_ring.shape == (len(rows),), "geometries")
        features = Features(of_point.astype(np.int32), of_segment.astype(np.int32), is_ring, firsts)
    diagram = diagram_of(points, rows, "refuse", features)
    _require(np.array_equal(diagram.sites, _rows(document["sites"], 2)), "sites")
    _require(np.array_equal(_ends(diagram), _stored_ends(document)), "edges")
    _require(np.array_equal(diagram.half_edges.next, _rows(document["next"], 1).ravel()), "links")
    _require_vertices(diagram, document)
    _compare_shapes(diagram, False, False, document, False)
    return diagram


def _restored_axis(points: Points, document: dict[str, Any]) -> MedialAxis:
    axis = axis_of(Rings(points, [], [], with_segments(points, _rows(document["segments"], 2))[1]))
    for radius, angle in document["pruned"]:
        axis = axis.pruned(float(radius), float(angle))
    _require(np.array_equal(axis.edges, _rows(document["edges"], 2)), "edges")
    radii = [np.inf if each is None else float(each) for each in document["radii"]]
    _require(axis.radii.tolist() == radii, "radii")
    _require_vertices(axis, document)
    return axis


def _require_vertices(result: Voronoi | MedialAxis, document: dict[str, Any]) -> None:
    _require(len(document["vertices"]) == len(result.vertices), "vertices")
    _require(all(map(is_same_point, result.vertices, document["vertices"])), "vertices")


def _stored_ends(document: dict[str, Any]) -> Any:
    return _rows([[*edge["sites"], edge["start"], edge["end"]] for edge in document["edges"]], 4)


def _restored_diagram(points: Points, document: dict[str, Any]) -> Voronoi:
    engine = _engine_of(points, document)
    method = method_for(engine, "voronoi", document["method"]).name
    swept, geometry = method_for(engine, "voronoi", engine.tie_method and method).voronoi(points)
    swept = _as_stored(swept, document)
    diagram = Voronoi(points, engine, method, swept, geometry)
    ends = _stored_ends(document)
    links, vertices = _rows(document["next"], 1).reshape(-1), document["vertices"]
    _require(len(vertices) == len(diagram.vertices), "vertices")
    _require(ends.shape == (len(diagram.edges), 4) and links.shape == (2 * len(ends),), "edges")
    _require(((ends[:, 2:] >= NONE) & (ends[:, 2:] < len(vertices))).all(), "edges")
    if not np.array_equal(_ends(diagram), ends):
        edges = reordered(swept.edges, _stored_order(diagram, ends.astype(np.int32), vertices))
        swept = replace(swept, edges=edges)
        diagram = Voronoi(points, engine, method, swept, geometry)
    _require(np.array_equal(_ends(diagram), ends), "edges")
    _require_vertices(diagram, document)
    edges, differ = swept.edges, np.flatnonzero(diagram.half_edges.next != links)
    # Version 1 files may join the innermost Moscow cell's ends at infinity in a wrong order.
    arriving = np.flatnonzero((edges.site == 0) & (edges.origin == NONE))
    mended = np.isin(differ ^ 1, np.flatnonzero(edges.origin == NONE)) & (edges.site[differ] == 0)
    known_slip = diagram.metric.startswith("moscow") and np.isin(links[differ], arriving).all()
    _require(not len(differ) or (known_slip and mended.all()), "links")
    _compare_shapes(diagram, geometry.straight, geometry.has_bends, document, len(differ) > 0)
    return diagram


def _compare_shapes(
    diagram: Voronoi,
    is_straight: bool,
    has_bends: bool,
    document: dict[str, Any],
    is_mislinked: bool,
) -> None:
    """Files with no route may be of the first release, whose known faults must still open."""
    is_old, vertices = "route" not in document, document["vertices"]
    for at, written in enumerate(tracked("edges", document["edges"])):
        ends = int(written["start"]), int(written["end"])
        is_plain = not has_bends and NONE not in ends and len(written) == 4
        if not (is_plain and written["points"] == [vertices[end] for end in ends]):
            _require(is_same_edge(diagram.edges[at], written, is_straight, is_old), "edges")
    if "box" in document or "cells" in document:
        window, cells = to_window(document["box"], None), document["cells"]
        _require(
            isinstance(cells, list)
            and len(cells) == len(getattr(diagram, "sites", diagram.points)),
            "cells",
        )
        slack = 0 if is_straight else 2 * window.tolerance
        for at, rings in enumerate(tracked("cells", cells)):
            is_excused = is_mislinked or (not rings and diagram.metric.startswith("composed"))
            is_same = is_same_cell(diagram.cell(at, window[:4]), rings, slack)
            _require(is_same or (is_old and is_excused), "cells")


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
        return is_same_point(diagram.vertices[own], vertices[stored])

    order = []
    for left, right, *stored in ends.tolist():
        choices = ours[left, right]
        alike = [each for each in choices if len(choices) == 1 or all(map(agree, each[1], stored))]
        _require(alike, "edges")
        choices.remove(alike[0])
        order.append(alike[0][0])
    return np.array(order, np.int32)


def _rows(rows: Any, width: int) -> Any:
    if not isinstance(rows, list):
        raise InputError(MALFORMED)
    return index_rows(json_rows(rows), width, "the indices")


def _in_order(triangles: IndexArray) -> Any:
    """Start each triangle at its least corner, and sort them."""
    turned = np.take_along_axis(
        triangles, (triangles.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1
    )
    return turned[np.lexsort(turned.T)]


def _require(agrees: object, part: str) -> None:
    if not agrees:
        raise InputError(f"its {part} are not those of its points and metric: one has changed")
