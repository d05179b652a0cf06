"""The `Triangulation` result."""

import copy
import math
import warnings
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checks.pockets import pocket_triangles
from ..degeneracy.duplicates import X, sorted_sites
from ..degeneracy.smooth.cocircular import face_borders
from ..formats import writing
from ..formats.text import FilePath
from ..kernel.arguments import query_points
from ..kernel.arithmetic.numbers import Point
from ..kernel.arrays import NONE, FloatArray, IndexArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.metrics import rough_ball
from ..kernel.sites.coordinates import Coordinates, taken
from ..kernel.sites.frames import frame_of
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.sites.queries import Queries
from ..mesh.edges import distinct_edges, neighbor_lists, renumbered
from ..mesh.interpolation import Interpolator
from ..mesh.triangles import mesh_of, twins_of
from ..mesh.walks import TriangleLocator
from ..metrics.choice import engine_for, method_for
from ..metrics.engine import Engine
from ..metrics.methods import Triangulated
from ..pictures.canvas import Canvas
from ..pictures.diagrams import draw_circles, draw_disks, draw_graph
from ..pictures.disks import vertex_disk
from ..pictures.styles import Style
from ..tables.points import Points
from ..tables.weights import to_values
from .base import Result, counted, head_of_document
from .compact import CompactMesh, compacted, open_sides
from .saving import MESHES, TRIANGLES


class Triangulation(Result):
    """A Delaunay triangulation, as `delaunay` returns it. Indices refer to the input.

    Under composed metrics and Moscow, straight edges may cross. The result is then only the graph
    of neighbouring cells: it has `edges`, and asking for its triangles raises InputError.
    """

    _kind = "delaunay"

    def __init__(
        self, points: Points, engine: Engine[Any], method: str, mesh: Triangulated
    ) -> None:
        super().__init__(points, engine, method, mesh)
        self._simplices = read_only(mesh.triangles)
        self._loose_edges = mesh.loose_edges
        self._is_compact = points.segments is not None

    def _summary(self) -> str:
        parts = (
            (self._simplices, "triangle") if self._engine.has_triangles else (self.edges, "edge")
        )
        return f"{counted(len(self.points), 'point')}, {counted(len(parts[0]), parts[1])}"

    @property
    def simplices(self) -> IndexArray:
        """int32 (m, 3): the triangles, each counter-clockwise."""
        self._require_triangles()
        return self._simplices

    def _require_triangles(self) -> None:
        if not self._engine.has_triangles:
            raise InputError(
                f"under {self.metric} straight edges may cross: there are only `edges`"
            )

    @cached_property
    def _twins(self) -> IndexArray:
        return twins_of(self.simplices, len(self.points))

    @cached_property
    def neighbors(self) -> IndexArray:
        """int32 (m, 3): the triangle opposite each corner, or -1."""
        return read_only(np.ascontiguousarray(self._twins.reshape(-1, 3)[:, [1, 2, 0]] // 3))

    @cached_property
    def edges(self) -> IndexArray:
        """int32 (k, 2): each edge once, lesser index first, sorted; those in no triangle too."""
        return read_only(distinct_edges(self._simplices, self._loose_edges))

    @cached_property
    def hidden(self) -> NDArray[np.bool_]:
        """bool (n,): the points that are in no edge, such as duplicates. A lone site is not."""
        found = np.ones(len(self.points), bool)
        found[self._simplices] = found[self._loose_edges] = False
        found[self._numbering.first[: int(found.all())]] = False
        return read_only(found)

    def _joined_twins(self) -> IndexArray:
        return self._engine.same_disk(self.points, self.simplices, self._twins)

    @cached_property
    def faces(self) -> tuple[tuple[int, ...], ...]:
        """The Delaunay subdivision: triangles that share a disk merged, each counter-clockwise."""
        borders, starts, _ = face_borders(self._joined_twins())
        corners = self.simplices.reshape(-1)[borders].tolist()
        return tuple(tuple(corners[start:end]) for start, end in pairwise(starts.tolist()))

    @cached_property
    def hull(self) -> IndexArray:
        """int32 (h,): the sites on the convex hull, counter-clockwise from the least in (x, y).

        Those within its sides are included. If all are on one line, they come in order along it.
        """
        self._require_triangles()
        shown = np.flatnonzero(~self.hidden).astype(np.int32)
        sites, numbering = sorted_sites(taken(self.points, shown), X)
        ring = convex_hull(sites)
        return read_only(shown[numbering.first[ring] if len(ring) else numbering.first])

    @cached_property
    def circumcenters(self) -> FloatArray:
        """float64 (m, 2): the doubles nearest to the centre of each triangle's disk."""
        return read_only(self._engine.centers(self.points, self.simplices))

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[IndexArray, IndexArray]:
        """(indptr, indices), as in scipy: point i's neighbours are indices[indptr[i]:indptr[i+1]].

        They are in order of index. A duplicate has none.
        """
        starts, neighbors = neighbor_lists(self.edges, len(self.points))
        return read_only(starts), read_only(neighbors)

    @cached_property
    def _locator(self) -> TriangleLocator:
        triangles = self.simplices
        if self._engine.has_loose_edges and len(triangles):
            sides = open_sides(triangles, len(self.points))
            outline = np.concatenate([sides, unlisted_edges(self)])
            triangles = np.concatenate([triangles, pocket_triangles(self.points, outline)])
        return locator_of(self, triangles)

    def find_simplex(self, points: Any) -> Any:
        """Return the row of `simplices` that holds a point, or -1; int32 (k,) for an array.

        A triangle holds its border. Of several, the answer is the first.

        >>> xs.delaunay([(0, 0), (2, 0), (0, 2)]).find_simplex([(1, 1), (1, 2)]).tolist()
        [0, -1]
        """
        return found_among(self._locator, points, len(self._simplices))

    def contains(self, points: Any) -> Any:
        """Tell whether a triangle holds a point, or give bool (k,) for an array.

        With segments, only the triangles that are `inside` count.
        """
        return self._inner_simplex(points) >= 0

    def _inner_simplex(self, points: Any) -> Any:
        return self.find_simplex(points)

    def interpolate(self, values: Any = None, points: Any = None, method: str = "linear") -> Any:
        """Return float64 values at some points, from those at the sites; NaN outside the triangles.

        Args:
            values: (n,) or (n, k), or an attribute's name. By default the sites' heights.
            points: one point, an array of them, or a pair of grids as from `np.meshgrid`. If
                there is only one argument, it is this.
            method: "linear" in each triangle, or "natural" for Sibson's natural neighbours.

        >>> xs.delaunay([(0, 0), (2, 0), (0, 2)]).interpolate([0, 4, 8], [(1, 0), (2, 2)]).tolist()
        [2.0, nan]
        """
        if not isinstance(method, str) or method not in ("linear", "natural"):
            raise InputError(f'method must be "linear" or "natural", not {excerpt(method)}')
        values, points = (None, values) if points is None else (values, points)
        points, shape = _flattened(points)
        table, (places, single) = to_values(values, self.points), query_points(points)
        found = self._interpolated(
            table.reshape(len(table), math.prod(table.shape[1:])), places, method
        )
        found = found.reshape(*(shape or [len(places)]), *table.shape[1:])
        return found[0] if single else found

    def _interpolated(self, table: FloatArray, places: Coordinates, method: str) -> FloatArray:
        if method == "natural" and not self._is_delaunay():
            found = self._delaunay._interpolated(table, places, method)
            found[self.find_simplex(places) == NONE] = np.nan
            return found
        locator, first = self._locator_and_sites()
        interpolator = Interpolator(locator, len(self._simplices), table.take(first, axis=0))
        return interpolator.run(Queries(places, locator.sites.frame.scale), method == "natural")

    def _locator_and_sites(self) -> tuple[TriangleLocator, IndexArray]:
        return self._locator, self._numbering.first

    def _is_delaunay(self) -> bool:
        return self._engine.has_half_planes and type(self) is Triangulation

    @cached_property
    def _delaunay(self) -> "Triangulation":
        return euclidean_delaunay(self.points)

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        places, metric = self._engine.cartesian(self.points), self._engine.metric
        canvas = draw_graph(ax, box, style, places, self.edges, self._shaded())
        if (chosen := style.get("disks", False)) is not False:
            try:
                rows = self.simplices if chosen is True else self.simplices[chosen].reshape(-1, 3)
            except IndexError:
                raise InputError("disks is True, or some rows of `simplices`") from None
            centers = self._engine.exact_centers(self.points, rows)
            disks = [
                vertex_disk(self._engine, center, row, places)
                for center, row in zip(centers, rows.tolist(), strict=True)
            ]
            draw_disks(canvas, rough_ball(metric), disks)
        draw_circles(canvas, places, self._engine.circles())
        self._draw_over(canvas, places)
        return canvas.ax

    def _draw_over(self, canvas: Canvas, places: list[Any]) -> None:
        """Add what a subclass has besides."""

    def _shaded(self) -> IndexArray | None:
        return self._simplices if self._engine.has_triangles else None

    def _layer(self, box: Any) -> Any:
        rows = self.simplices if self._engine.has_triangles else self.edges
        return writing.graph_layer(self.points, self._engine.cartesian(self.points), rows)

    def compact(self) -> CompactMesh:
        """Return the triangles on just the points that they use, with boundary markers.

        >>> xs.delaunay([(0, 0), (1, 0), (0, 0), (0, 1)]).compact().original.tolist()
        [0, 1, 3]
        """
        return compacted(self.points, self.simplices, self._loose_edges[:0])

    def save(
        self, path: FilePath, *, box: Any = None, compact: bool | None = None, **style: Any
    ) -> None:
        """Write a file, as a `Voronoi` does. With `compact`, a mesh file leaves out unused points.

        That is the default for a constrained triangulation, and for points that came with segments.
        """
        result = copy.copy(self) if compact is not None else self
        result._is_compact = self._is_compact if compact is None else compact
        Result.save(result, path, box=box, **style)

    def _segments_and_holes(self) -> tuple[IndexArray, list[Point]]:
        return open_sides(self.simplices, len(self.points)), []

    def _mesh_chunks(self, suffix: str) -> writing.Chunks:
        points, rows, loose, markers = self.points, self.simplices, unlisted_edges(self), None
        segments, holes = self._segments_and_holes() if suffix == ".poly" else (loose[:0], [])
        if self._is_compact:
            points, rows, markers, used = compacted(points, rows, loose)
            segments = segments[np.isin(segments, used).all(axis=1)]
            loose, segments = (used.searchsorted(e).astype(np.int32) for e in (loose, segments))
            if (unused := len(self.points) - len(used)) and suffix != ".ele":
                left_out = f"the file leaves out {counted(unused, 'point')} that no triangle uses"
                remedy = "compact=False (--no-compact) keeps the numbering"
                warnings.warn(f"{left_out}; {remedy}", stacklevel=2)
        if suffix in MESHES:
            return writing.mesh_chunks(points, rows, loose, len(self.edges), suffix)
        if suffix == ".ele":
            return writing.ele_chunks(rows)
        return writing.node_chunks(
            points, markers, (segments, holes) if suffix == ".poly" else None
        )

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        if suffix in (*MESHES, *TRIANGLES):
            return self._mesh_chunks(suffix)
        rows = self.simplices if self._engine.has_triangles else self.edges
        if suffix == ".json":
            content = head_of_document(self, self._kind)
            content |= {"triangles": rows.tolist()} if self._engine.has_triangles else {}
            return writing.json_chunks(content | {"edges": self.edges.tolist()})
        if suffix == ".geojson":
            places = self._engine.cartesian(self.points)
            return writing.graph_features(self.points, places, rows, unlisted_edges(self))
        return writing.row_chunks(rows, suffix)


def _flattened(points: Any) -> tuple[Any, tuple[int, ...]]:
    """Return a grid of points as rows, with its shape. Anything else stays as it is."""
    is_pair = isinstance(points, (tuple, list)) and len(points) == 2
    if is_pair and all(isinstance(each, np.ndarray) and each.ndim > 1 for each in points):
        try:
            points = np.stack(np.broadcast_arrays(*points), axis=-1)
        except ValueError:
            raise InputError("the two grids of coordinates differ in shape") from None
    if isinstance(points, np.ndarray) and points.ndim > 2:
        return points.reshape(-1, points.shape[-1]), points.shape[:-1]
    return points, ()


def euclidean_delaunay(points: Points) -> Triangulation:
    method = method_for(engine := engine_for("l2"), "delaunay")
    return Triangulation(points, engine, method.name, method.delaunay(points))


def locator_of(result: Triangulation, triangles: IndexArray) -> TriangleLocator:
    # Numbering the sites as the sweep met them keeps a walk's steps near in memory.
    sites = Sites(frame_of(taken(result.points, result._numbering.first)))
    triangles = renumbered(triangles, result._numbering.site_of_point())
    return TriangleLocator(sites, mesh_of(triangles, sites.count))


def found_among(locator: TriangleLocator, points: Any, count: int) -> Any:
    """Only the first `count` of its triangles are answers."""
    places, single = query_points(points)
    found = locator.holders(Queries(places, locator.sites.frame.scale))
    if 3 * count < locator.mesh.size:
        found[found >= count] = NONE
    return int(found[0]) if single else found


def twins(result: Triangulation) -> IndexArray:
    return result._twins


def keep_triangles(result: Triangulation, triangles: IndexArray) -> None:
    result._simplices, result._loose_edges = triangles, result._loose_edges[:0]


def unlisted_edges(result: Triangulation) -> IndexArray:
    """Return the edges that a list of the triangles leaves out; none if there is no such list."""
    if not (result._engine.has_triangles and len(result._loose_edges)):
        return result._loose_edges[:0]
    sides = distinct_edges(result.simplices, result._loose_edges[:0])
    is_side = np.isin(result.edges.view(np.int64), sides.view(np.int64))[:, 0]
    return result.edges.compress(~is_side, axis=0)
