"""The `MedialAxis` result."""

import heapq
import json
from dataclasses import replace
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

from ..diagram.edge_list import EdgeList
from ..diagram.geometry.parabolas import SegmentGeometry
from ..diagram.parts import Vertices
from ..diagram.window import to_window, wide_in_doubles
from ..formats import json_results, writing
from ..formats.geojson import features
from ..formats.layers import layer_frame
from ..kernel.arrays import FloatArray, IndexArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from ..kernel.metrics import rough_ball
from ..kernel.sites.coordinates import exact_points
from ..metrics.choice import engine_for
from ..metrics.methods import Diagram
from ..metrics.segment_sites import SegmentDiagram
from ..pictures.canvas import SECOND_INK, Canvas, line_width, padded
from ..pictures.diagrams import chosen_vertices, draw_disks, draw_segments, exact_disks
from ..pictures.styles import Style
from ..tables.points import Points, source_of
from .base import Result, counted, head_of_document


class MedialAxis(Result):
    """The centres of a polygon's disks that touch its border twice, as `medial_axis` returns them.

    Attributes:
        points: the polygon's corners, ring after ring.
        edges: int32 (k, 2), into `vertices`. A parabolic arc is one edge.
    """

    _kind = "medial_axis"

    def __init__(
        self, points: Points, border: IndexArray, found: SegmentDiagram, graph: EdgeList
    ) -> None:
        """`border` has the polygon's sides, each with the inside on its left."""
        super().__init__(
            points,
            engine_for("l2"),
            "insertion",
            Diagram(found.numbering, graph, graph, found.counts),
        )
        self._border, self._found, self._graph = border, found, graph
        self._cuts: list[list[float]] = []  # the arguments of each call of `pruned`
        self.edges = read_only(graph.origin.reshape(-1, 2))

    def _summary(self) -> str:
        vertices = counted(len(self.vertices), "vertex", "vertices")
        return f"{vertices}, {counted(len(self.edges), 'edge')}"

    @cached_property
    def _geometry(self) -> SegmentGeometry:
        return self._found.geometry(self.points)

    @cached_property
    def _doubles(self) -> FloatArray:
        return self._geometry.nearest_vertices(self._graph.triples)

    @property
    def vertices(self) -> Vertices:
        """The exact vertices, with `astype(float)`. Each convex corner is a leaf."""
        triples = self._graph.triples
        return Vertices(
            len(triples),
            lambda at: self._geometry.vertex(triples[at].tolist()),
            lambda: self._doubles,
        )

    @cached_property
    def radii(self) -> FloatArray:
        """float64: the distance from each vertex to the border."""
        return read_only(self._geometry.radii(self._graph.triples))

    @cached_property
    def largest_disk(self) -> tuple[tuple[Any, Any], float]:
        """The exact centre and the radius of a largest disk in the polygon, about a vertex."""
        if not len(self.radii):
            raise InputError("an empty polygon holds no disk")
        widest = np.flatnonzero(self.radii == self.radii.max()).tolist()
        at = max(widest, key=lambda at: self._geometry.radius(self._graph.triples[at].tolist()))
        return self.vertices[at], float(self.radii[at])

    def _angles(self) -> FloatArray:
        """Return for each edge the wider angle, at its two ends, between its contacts."""
        places = self.points.astype(float)[self._found.numbering.first].view(complex)[:, 0]
        tails, heads = places[self._geometry.ends[self._graph.pairs()]].transpose(2, 0, 1)[
            ..., None
        ]
        centers = np.ascontiguousarray(self._doubles).view(complex)[self.edges, 0][:, None]
        with np.errstate(all="ignore"):
            is_left = np.sign(((centers - tails) / (heads - tails)).imag.sum(axis=2, keepdims=True))
            ways = np.where(tails == heads, centers - tails, 1j * is_left * (heads - tails))
            angles: FloatArray = np.abs(np.angle(ways[:, 0] / ways[:, 1], deg=True)).max(axis=1)
        return angles

    def pruned(self, radius: float = 0, angle: float = 0) -> "MedialAxis":
        """Return it without the twigs that small bumps cause. What was connected stays so.

        Leaves go, the narrowest first, as long as one has a disk of less than `radius`, or an
        edge from which the two nearest points of the border are less than `angle` degrees apart.
        """
        for name, value, most in (("radius", radius, np.inf), ("angle", angle, 180)):
            if not (isinstance(value, Real) and 0 <= float(value) <= most):
                raise InputError(f"{name} must be a number from 0 to {most}, not {excerpt(value)}")
        radii, is_narrow = self.radii.tolist(), (self._angles() < angle).tolist()
        around: list[dict[int, int]] = [{} for _ in radii]
        for edge, (p, q) in enumerate(self.edges.tolist()):
            around[p][edge], around[q][edge] = q, p
        leaves = sorted((radii[at], at) for at, own in enumerate(around) if len(own) == 1)
        has_vertex, has_edge = np.ones(len(radii), bool), np.ones(len(self.edges), bool)
        while leaves:
            size, leaf = heapq.heappop(leaves)
            for edge, other in list(around[leaf].items()):
                if size < radius or is_narrow[edge]:
                    has_vertex[leaf] = has_edge[edge] = False
                    del around[other][edge]
                    if len(around[other]) == 1:
                        heapq.heappush(leaves, (radii[other], other))
        halves, numbers, old = (
            has_edge.repeat(2),
            np.cumsum(has_vertex, dtype=np.int32) - 1,
            self._graph,
        )
        graph = replace(
            old,
            site=old.site[halves],
            origin=numbers[old.origin[halves]],
            triples=old.triples[has_vertex],
        )
        result = MedialAxis(self.points, self._border, self._found, graph)
        result._cuts = [*self._cuts, [float(min(radius, 1e308)), float(angle)]]
        return result

    def _polylines(self, tolerance: Any) -> tuple[FloatArray, IndexArray]:
        window = to_window(
            wide_in_doubles(padded(engine_for("l2").extremes(self.points))), tolerance
        )
        points, counts, _ = self._geometry.polylines(self._graph, window)
        return points, counts

    def _lines(self, tolerance: Any) -> Any:
        points, counts = self._polylines(tolerance)
        shapely = optional_module("shapely")
        return (
            shapely.linestrings(points, indices=np.arange(len(counts)).repeat(counts))
            if len(counts)
            else []
        )

    def to_shapely(self, tolerance: Any = None) -> Any:
        """Return a MultiLineString with a line for each edge.

        Arcs are followed within `tolerance`, by default about 1e-6 of the polygon's size.
        """
        return optional_module("shapely").MultiLineString(list(self._lines(tolerance)))

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        places = exact_points(self.points)
        canvas = Canvas(ax, box, style, padded(places))
        window = canvas.window._replace(tolerance=canvas.size / 3000)
        if canvas.is_moved:
            paths = (
                self._geometry.edge_path(self._graph, at, window) for at in range(len(self.edges))
            )
            lines = [canvas.doubles(each.points) for each in paths]
        else:
            points, counts, _ = self._geometry.polylines(self._graph, window)
            lines = np.split(points, np.cumsum(counts))[:-1]
        canvas.lines(lines, SECOND_INK, 1.3 * line_width(len(places) // 8), **style.lines())
        draw_segments(canvas, places, self._border)
        if (chosen := chosen_vertices(style, len(self.radii))) is not None:
            draw_disks(
                canvas,
                rough_ball(engine_for("l2").metric),
                exact_disks(self._doubles[chosen], self.radii[chosen]),
            )
        canvas.sites(canvas.doubles(places), 40 * len(places))
        return canvas.ax

    def _columns(self) -> dict[str, Any]:
        names = "start", "end", "radius_1", "radius_2"
        return dict(zip(names, [*self.edges.T, *self.radii[self.edges].T], strict=True))

    def _layer(self, box: Any) -> Any:
        _refuse_a_box(box)
        return layer_frame(self._columns(), {}, self._lines(None), source_of(self.points).crs)

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        _refuse_a_box(box)
        if suffix == ".json":
            content = head_of_document(self, self._kind)
            content |= {"segments": self._border.tolist(), "pruned": self._cuts}
            return writing.json_chunks(
                content | json_results.axis_part(self.vertices, self.radii, self.edges)
            )
        (points, counts), columns = self._polylines(None), self._columns()
        lines = writing.nested(points, [np.append(0, np.cumsum(counts))])
        rows = (
            (
                {name: each[at].item() for name, each in columns.items()},
                "LineString",
                json.dumps(line),
            )
            for at, line in enumerate(lines)
        )
        return features(rows, source_of(self.points))


def _refuse_a_box(box: Any) -> None:
    if box is not None:
        raise InputError("a medial axis is saved whole; only a picture of it takes a box")
