"""The `Voronoi` result."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from ..degeneracy.duplicates import Numbering
from ..kernel.arrays import NONE, FloatArray, IndexArray, read_only
from ..kernel.chains import Ring, twice_area
from ..kernel.environment import require_standard_arithmetic
from ..kernel.errors import InputError, InternalError, excerpt
from ..kernel.metrics import Metric
from ..kernel.numbers import Point, listed, to_fraction
from ..kernel.points import Points, exact_point
from ..kernel.progress import tracked
from ..kernel.stages import Decisions
from ..results import Result, counted, optional_module
from .cells import clipped_cell, to_window
from .edge_list import EdgeList
from .geometries import geometry_of
from .geometry import Geometry, Path, Window
from .locating import Locator
from .parts import Edge, OnDemand, Vertices
from .rounding import FloatPolygon, are_proper, rounded_cells
from .topology import topology_fault
from .untangling import untangled_cells

MOST_PRINTED = 10_000  # points in an error's message


def _fractions(point: Point) -> tuple[Fraction, Fraction]:
    return to_fraction(point[0]), to_fraction(point[1])


class Voronoi(Result):
    """A Voronoi diagram, as `voronoi` returns it. Sites are named by their index in the input."""

    def __init__(
        self,
        points: Points,
        metric: Metric,
        method: str,
        numbering: Numbering,
        edge_list: EdgeList,
        adjacent: IndexArray,
        decisions: Decisions,
    ) -> None:
        super().__init__(points, metric, method, numbering, decisions)
        self._edge_list = edge_list
        self._adjacent = adjacent  # pairs of sites, those whose edge has no length included
        self._verify()

    def _verify(self) -> None:
        edges, count = self._edge_list, len(self.points)
        site_count, vertex_count = len(self._numbering.first), len(edges.triples)
        if fault := topology_fault(edges.site, edges.origin, edges.next, site_count, vertex_count):
            given = listed(self.points) if count <= MOST_PRINTED else "this_error.points"
            error = InternalError(
                f"exactsweep made a broken diagram: {fault}. Please report this call: "
                f"xs.voronoi({given}, {self.metric!r}, method={self.method!r})"
            )
            error.points = self.points
            raise error

    def _summary(self) -> str:
        vertices = counted(len(self.vertices), "vertex", "vertices")
        return (
            f"{counted(len(self.points), 'point')}, {vertices}, {counted(len(self.edges), 'edge')}"
        )

    @cached_property
    def _kept_geometry(self) -> Geometry:
        return geometry_of(self.points, self._metric)[0]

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
    def edges(self) -> Sequence[Edge]:
        """The edges. None has zero length."""
        return OnDemand(len(self._edge_list.site) // 2, self._edge)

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
    def _recent_paths(self) -> Callable[[int, Window | None], Path]:
        """Each edge serves two cells. This holds no reference back to the diagram."""
        edges, geometry = self._edge_list, self._geometry

        @lru_cache(maxsize=1 << 13)
        def path(first: int, window: Window | None) -> Path:
            left, right = edges.site[first : first + 2].tolist()
            start, end = (
                None if vertex == NONE else edges.triples[vertex].tolist()
                for vertex in edges.origin[first : first + 2]
            )
            return geometry.path(left, right, start, end, window)

        return path

    def _path(self, half_edge: int, window: Window | None) -> Path:
        require_standard_arithmetic()
        path = self._recent_paths(half_edge & ~1, window)
        return path.reversed() if half_edge & 1 else path

    def _edge(self, edge: int) -> Edge:
        halves = slice(2 * edge, 2 * edge + 2)
        left, right = self._numbering.first[self._edge_list.site[halves]].tolist()
        start, end = self._edge_list.origin[halves].tolist()
        path = self._path(2 * edge, None)
        points: list[Any] = list(map(_fractions, path.points))
        for place, vertex in ((0, start), (-1, end)):
            if vertex != NONE and not self._geometry.rational:
                points[place] = self.vertices[vertex]
        back, direction = (each and _fractions(each) for each in path[1:])
        return Edge((left, right), start, end, tuple(points), direction, back)

    @cached_property
    def _site_of_point(self) -> IndexArray:
        return self._numbering.site_of_point()

    @cached_property
    def _first_half_edge(self) -> IndexArray:
        first = np.full(len(self._numbering.first), NONE, np.int32)
        first[self._edge_list.site] = np.arange(len(self._edge_list.site))
        return first

    def _cell(self, site: int, window: Window) -> list[Ring]:
        border: list[Path] = []  # the walk ends, since `_verify` has taken it
        first = half_edge = int(self._first_half_edge[site])
        while half_edge != NONE and not (border and half_edge == first):
            border.append(self._path(half_edge, window))
            half_edge = int(self._edge_list.next[half_edge])
        return clipped_cell(border, window)

    def cell(
        self, index: int, box: Any, *, tolerance: Any = None
    ) -> list[list[tuple[Fraction, Fraction]]]:
        """Return the cell of input point `index` within the box (xmin, ymin, xmax, ymax).

        It is the closure of the region's interior, as counter-clockwise rings that are not closed;
        there may be none or several. Straight borders are exact. Curved ones are polylines within
        `tolerance` (by default 1e-6 of the box), which both their cells share point for point.

        >>> import exactsweep as xs
        >>> [ring] = xs.voronoi([(0, 0), (1, 0)]).cell(0, (0, 0, 1, 1))
        >>> [(str(x), str(y)) for x, y in ring]
        [('0', '0'), ('1/2', '0'), ('1/2', '1'), ('0', '1')]
        """
        try:
            site = int(self._site_of_point[operator.index(index)])
        except (TypeError, IndexError, OverflowError):
            raise InputError(
                f"there is no point {excerpt(index)} among {len(self.points):,}"
            ) from None
        rings = self._cell(site, to_window(box, tolerance))
        # Polylines round a cell thinner than the tolerance may cross, and turn it inside out.
        return [list(map(_fractions, ring)) for ring in rings if twice_area(ring) > 0]

    @cached_property
    def _locator(self) -> Locator:
        return Locator(self._geometry, self._adjacent)

    def locate(self, point: Any) -> int:
        """Return the index of the site that owns the point.

        A tie goes to the first in (x, y) order, or under Moscow by radius and then angle.

        >>> import exactsweep as xs
        >>> xs.voronoi([(1, 0), (0, 0)]).locate(("1/2", 7))
        1
        """
        z = exact_point(Points([point]), 0)
        if not len(self.points):
            raise InputError("a diagram with no sites cannot locate a point")
        return int(self._numbering.first[self._locator.owner(z)])

    def _float_cells(self, box: Any, tolerance: Any) -> list[list[FloatPolygon]]:
        window = to_window(box, tolerance)
        sites = tracked("cells", range(len(self._numbering.first)))
        cells = [self._cell(site, window) for site in sites]
        tangled = not self._geometry.rational and not are_proper(cells)
        rounded = (untangled_cells if tangled else rounded_cells)(cells, window)
        return [rounded[site] for site in self._site_of_point.tolist()]

    def to_shapely(self, box: Any, *, tolerance: Any = None) -> list[Any]:
        """Return a shapely Polygon or MultiPolygon for each input point, rounded to doubles.

        Rounding keeps them valid: the distinct sites' cells tile the box without gap or overlap.
        A cell outside the box, or thinner than doubles can show, is empty.
        """
        shapely = optional_module("shapely", "pip install shapely")
        shapes = []
        for cell in self._float_cells(box, tolerance):
            parts = [shapely.Polygon(shell, holes) for shell, *holes in cell] or [shapely.Polygon()]
            shapes.append(parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts))
        return shapes
