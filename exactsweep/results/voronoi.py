"""The `Voronoi` result."""

import operator
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..diagram.cells.borders import Borders
from ..diagram.cells.boxes import box_tiling
from ..diagram.cells.regions import region_tiling
from ..diagram.cells.tiling import Tiling
from ..diagram.geometry.base import Geometry
from ..diagram.location.nearest import Locator
from ..diagram.parts import Edges, Vertices
from ..diagram.topology import topology_fault
from ..diagram.window import Window, to_region, to_window, wide_in_doubles
from ..formats import json_results, writing
from ..formats.layers import layer_frame
from ..kernel.arguments import query_points
from ..kernel.arithmetic.environment import require_standard_arithmetic
from ..kernel.arithmetic.numbers import Point, listed, to_fraction
from ..kernel.arrays import NONE, FloatArray, IndexArray, read_only
from ..kernel.errors import InputError, InternalError, excerpt
from ..kernel.extras import optional_module
from ..kernel.metrics import rough_ball
from ..mesh.chains import Ring, twice_area
from ..metrics.engine import Engine
from ..metrics.methods import Diagram
from ..pictures.canvas import Canvas, padded
from ..pictures.diagrams import chosen_vertices, draw_cells, draw_circles, draw_disks
from ..pictures.disks import vertex_disk
from ..pictures.styles import Style
from ..progress import tracked
from ..tables.points import Points, source_of
from .base import Result, counted, head_of_document
from .cells import Cells

MOST_PRINTED = 10_000  # points in an error's message
GLOBE = -180, -90, 180, 90


def _fractions(point: Point) -> tuple[Fraction, Fraction]:
    return to_fraction(point[0]), to_fraction(point[1])


class Voronoi(Result):
    """A Voronoi diagram, as `voronoi` returns it. Sites are named by their index in the input."""

    _kind, _noun = "voronoi", "point"

    def __init__(
        self, points: Points, engine: Engine[Any], method: str, diagram: Diagram, geometry: Geometry
    ) -> None:
        super().__init__(points, engine, method, diagram)
        self._edge_list, self._perturbed = diagram.edges, diagram.perturbed
        self._kept_geometry = geometry
        self._verify()

    def _verify(self) -> None:
        edges, (site, site_count) = self._edge_list, self._faces()
        if fault := topology_fault(site, edges.origin, edges.next, site_count, len(edges.triples)):
            given = listed(self.points) if len(self.points) <= MOST_PRINTED else "this_error.points"
            error = InternalError(
                f"exactsweep made a broken diagram: {fault}. Please report this call: "
                f"{self._call(given)}"
            )
            error.points = self.points
            raise error

    def _faces(self) -> tuple[IndexArray, int]:
        """Return each half-edge's site, counting only those that should have a border."""
        return self._edge_list.site, self._kept_geometry.shown

    def _call(self, points: str) -> str:
        more = "".join(
            f", {name}={each is True or list(map(str, each[:MOST_PRINTED]))}"
            for name, each in self._engine.keywords().items()
        )
        return f"xs.voronoi({points}, {self.metric!r}, method={self.method!r}{more})"

    @property
    def _subjects(self) -> Points:
        """What each row of `cells` is of, with its attributes."""
        return self.points

    def _summary(self) -> str:
        vertices = counted(len(self.vertices), "vertex", "vertices")
        return (
            f"{counted(len(self.points), 'point')}, {vertices}, {counted(len(self.edges), 'edge')}"
        )

    @cached_property
    def _kept_geometry(self) -> Geometry:
        return self._engine.geometry(self.points)[0]

    @property
    def _geometry(self) -> Geometry:
        require_standard_arithmetic()
        return self._kept_geometry

    @cached_property
    def _doubles(self) -> FloatArray:
        return self._geometry.nearest_vertices(self._edge_list.triples)

    @property
    def vertices(self) -> Vertices:
        """The exact vertices, each once. `vertices.astype(float)` gives the nearest doubles."""
        triples = self._edge_list.triples
        return Vertices(
            len(triples),
            lambda at: self._geometry.vertex(triples[at].tolist()),
            lambda: self._doubles,
        )

    @property
    def edges(self) -> Edges:
        """The edges, none of zero length. Each has its `sites` (left, right), its `points`, the
        vertices `start` and `end`, and for an end at infinity, which is -1, a `direction` or a
        `back_direction`. The arrays `edges.sites` and `edges.ends` have a row for each."""
        return Edges(self._edge_sites, self._edge_list.origin.reshape(-1, 2), self._shape)

    @cached_property
    def _edge_sites(self) -> IndexArray:
        return self._numbering.to_input(self._edge_list.pairs())

    @cached_property
    def half_edges(self) -> "np.recarray[Any, Any]":
        """The doubly connected edge list: int32 fields `site`, `origin`, `twin` and `next`.

        Half-edge 2e runs along edge e, and 2e + 1 back. Each has its site on its left. `origin` is
        -1 at infinity, and `next` leads counter-clockwise round the cell, through infinity too.
        """
        edges = self._edge_list
        twins = np.arange(len(edges.site), dtype=np.int32) ^ 1
        columns = [self._numbering.to_input(edges.site), edges.origin, twins, edges.next]
        fields = [(name, np.int32) for name in ("site", "origin", "twin", "next")]
        return read_only(np.rec.fromarrays(columns, fields))

    @cached_property
    def hidden(self) -> NDArray[np.bool_]:
        """bool (n,): the points whose cells have no area. Only weights and the like hide any."""
        return read_only(self._site_of_point >= self._kept_geometry.shown)

    @cached_property
    def _borders(self) -> Borders:
        return Borders(self._edge_list, self._geometry)

    def _shape(self, edge: int) -> tuple[Any, ...]:
        start, end = self._edge_list.origin[2 * edge : 2 * edge + 2].tolist()
        first, last = ([] if vertex == NONE else [self.vertices[vertex]] for vertex in (start, end))
        require_standard_arithmetic()
        path = self._borders.path(2 * edge, None)
        between = path.points[len(first) : len(path.points) - len(last)]
        points = [*first, *map(_fractions, between), *last]
        back, direction = (each and _fractions(each) for each in path[1:])
        return tuple(points), direction, back

    @cached_property
    def _site_of_point(self) -> IndexArray:
        return self._numbering.site_of_point()

    def cell(
        self, index: int, box: Any, *, tolerance: Any = None
    ) -> list[list[tuple[Fraction, Fraction]]]:
        """Return the cell of input point `index` within the box (xmin, ymin, xmax, ymax).

        It is a list of counter-clockwise rings, whose first corner is not repeated at the end;
        there may be none or several. Straight borders are exact. Curved ones are polylines within
        `tolerance` (by default 1e-6 of the box), which both their cells share point for point.

        >>> [ring] = xs.voronoi([(0, 0), (1, 0)]).cell(0, (0, 0, 1, 1))
        >>> [(str(x), str(y)) for x, y in ring]
        [('0', '0'), ('1/2', '0'), ('1/2', '1'), ('0', '1')]
        """
        try:
            site = int(self._site_of_point[operator.index(index)])
        except (TypeError, IndexError, OverflowError):
            raise InputError(
                f"there is no {self._noun} {excerpt(index)} among {len(self._site_of_point):,}"
            ) from None
        rings = self._rings(site, to_window(box, tolerance))
        return [list(map(_fractions, ring)) for ring in rings]

    def _rings(self, site: int, window: Window) -> list[Ring]:
        # Polylines round a cell thinner than the tolerance may cross, and turn it inside out.
        return [ring for ring in self._borders.cell(site, window) if twice_area(ring) > 0]

    @cached_property
    def _locator(self) -> Any:
        return Locator(self._geometry, self._perturbed.pairs())

    def locate(self, point: Any) -> Any:
        """Return the index of the site that owns a point, or int32 (m,) for an array of points.

        A tie goes to the first in (x, y) order, or under Moscow by radius and then angle.

        >>> xs.voronoi([(1, 0), (0, 0)]).locate(("1/2", 7))
        1
        """
        points, single = query_points(point)
        if len(points) and not len(self.points):
            raise InputError("a diagram with no sites cannot locate a point")
        owners = self._numbering.to_input(self._locator.owners(self._geometry.queries(points)))
        return int(owners[0]) if single else owners

    def _owner(self, place: Point) -> int:
        """Locate a Cartesian point that is on no border, whatever form the sites were given in."""
        queries = self._geometry.queries(self._engine.as_given([place]))
        return int(self._locator.owners(queries)[0])

    def _default_box(self) -> tuple[Any, ...]:
        extremes = self._engine.extremes(self.points)
        box = list(padded(extremes))
        for at, limit in enumerate(GLOBE if source_of(self.points).is_geographic else ()):
            way = 1 if limit > 0 else -1
            if way * box[at] > way * limit and all(
                way * p[at % 2] <= way * limit for p in extremes
            ):
                box[at] = limit
        return tuple(box)

    def _box_tiling(self, window: Window) -> Tiling:
        return box_tiling(self._edge_list, self._perturbed, self._geometry, window, self._owner)

    def _tiling(self, region: Any, tolerance: Any) -> Tiling:
        region = wide_in_doubles(self._default_box()) if region is None else region
        window, polygon = to_region(region, tolerance)
        tiling = self._box_tiling(window)
        return (
            tiling
            if polygon is None or not len(self.points)
            else region_tiling(tiling, polygon, window, self._geometry)
        )

    def cells(self, region: Any = None, *, tolerance: Any = None) -> Cells:
        """Return every cell within a region, rounded to doubles, with areas and neighbours.

        Args:
            region: a box (xmin, ymin, xmax, ymax), or a shapely polygon, which may have holes or
                several parts. By default it is a box round the points, with a margin.
            tolerance: how closely curved borders are followed; by default 1e-6 of the region.

        >>> xs.voronoi([(1, 1), (3, 1)]).cells((0, 0, 5, 2)).areas.tolist()
        [4.0, 6.0]
        """
        return Cells(self._tiling(region, tolerance), self._numbering, self._subjects)

    def to_shapely(self, box: Any, *, tolerance: Any = None) -> list[Any]:
        """Return a shapely Polygon or MultiPolygon for each input point, as `cells` has them."""
        optional_module("shapely")  # fails now if it is missing
        return list(self.cells(box, tolerance=tolerance).to_shapely())

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        has_disks = self._engine.has_triangles or self._engine.has_vertex_disks
        if style.get("disks", False) is not False and not has_disks:
            raise InputError(f"under {self.metric} disks have no one shape; a trace draws them")
        window, polygon = to_region(self._default_box() if box is None else box, None)
        places = self._engine.cartesian(self.points)
        canvas = Canvas(ax, None if box is None else window[:4], style, self._default_box())
        box = canvas.window[:4] if polygon is None else box
        shapes = self._shapes(canvas, box, canvas.is_moved and polygon is None)
        draw_cells(canvas, places, *shapes, len(self._subjects))
        if (rows := chosen_vertices(style, len(self.vertices))) is not None:
            draw_disks(canvas, rough_ball(self._engine.metric), self._disks(rows, places))
        draw_circles(canvas, places, self._engine.circles())
        self._draw_over(canvas, places)
        return canvas.ax

    def _shapes(
        self, canvas: Canvas, box: Any, is_exact: bool
    ) -> tuple[dict[int, Any], IndexArray]:
        """Return each site's rings on the canvas, and the neighbours."""
        sites, tolerance = np.sort(self._numbering.first).tolist(), canvas.size / 3000
        if is_exact:
            exact = {at: self.cell(at, box, tolerance=tolerance) for at in tracked("cells", sites)}
            rings = {at: [canvas.doubles([*ring, ring[0]]) for ring in exact[at]] for at in sites}
            return rings, self.half_edges.site.reshape(-1, 2)
        cells = self.cells(box, tolerance=tolerance)
        corners = canvas.doubles(cells.coordinates) if canvas.is_moved else cells.coordinates
        every = np.split(corners, cells.offsets[0][1:-1])
        starts = cells.offsets[1][cells.offsets[2]].tolist()
        return {at: every[starts[at] : starts[at + 1]] for at in sites}, cells.neighbors

    def _disks(self, rows: Any, places: list[Point]) -> list[tuple[Point, Any]]:
        triples = self._numbering.first[self._edge_list.triples]
        return [vertex_disk(self._engine, self.vertices[at], triples[at], places) for at in rows]

    def _draw_over(self, canvas: Canvas, places: list[Point]) -> None:
        """Add what is no cell and no point."""

    def _layer(self, box: Any) -> Any:
        cells, source = self.cells(box), source_of(self._subjects)
        own: Any = {"site": np.arange(len(cells)), "area": cells.areas}
        return layer_frame(own, source.columns, cells.to_shapely(), source.crs)

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        if suffix == ".npy":
            return writing.npy_chunks(self.vertices.astype(float))
        if suffix == ".json":
            return writing.json_chunks(self._document(box))
        cells = self.cells(box)
        if suffix in (".txt", ".csv"):
            return writing.cell_table(self._subjects, cells.areas, cells.centroids, suffix)
        shapes, sites = (
            writing.nested(cells.coordinates, cells.offsets),
            np.sort(self._numbering.first),
        )
        return writing.cell_chunks(
            self._subjects, shapes, sites.tolist(), cells.areas.tolist(), suffix
        )

    def _document(self, box: Any) -> dict[str, Any]:
        window, polygon = (None, None) if box is None else to_region(box, None)
        if polygon is not None:
            raise InputError("JSON holds exact cells, which need a box; .geojson takes a polygon")
        edges, geometry = self._edge_list, self._geometry
        vertices = [
            geometry.stored_vertex(each) for each in tracked("vertices", edges.triples.tolist())
        ]
        rows = np.column_stack([self.half_edges.site.reshape(-1, 2), edges.origin.reshape(-1, 2)])
        # Most edges are no more than their two vertices, which are written out only once.
        others = np.flatnonzero((rows[:, 3] == NONE) | geometry.has_bends).tolist()
        paths = {edge: self._borders.path(2 * edge, None) for edge in tracked("edges", others)}
        content = head_of_document(self, self._kind)
        content |= json_results.diagram_part(vertices, rows, paths, edges.next)
        if window is not None:
            sites = tracked("cells", self._site_of_point.tolist())
            content |= json_results.cells_part(
                window[:4], (self._rings(site, window) for site in sites)
            )
        return content
