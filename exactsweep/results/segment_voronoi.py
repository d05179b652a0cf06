"""The `SegmentVoronoi` result."""

import copy
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..degeneracy.duplicates import Numbering
from ..diagram.cells.borders import Borders
from ..diagram.cells.boxes import box_tiling
from ..diagram.cells.tiling import Tiling
from ..diagram.edge_list import EdgeList
from ..diagram.geometry.parabolas import SegmentGeometry
from ..diagram.location.nearest_segment import SegmentLocator
from ..diagram.owners import cell_owners, first_claims, holders, place_owners, united
from ..diagram.window import Window
from ..formats import json_results, writing
from ..formats.text import FilePath
from ..kernel.arguments import query_points
from ..kernel.arithmetic.numbers import Point
from ..kernel.arithmetic.vectors import turn
from ..kernel.arrays import NO_INDICES, FloatArray, IndexArray, read_only
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import taken
from ..mesh.chains import Ring, twice_area
from ..mesh.edges import edge_keys, edges_of_keys
from ..mesh.pieces import covering
from ..metrics.choice import engine_for
from ..metrics.methods import Diagram
from ..metrics.segment_sites import SegmentDiagram
from ..pictures.canvas import Canvas
from ..pictures.diagrams import draw_segments, exact_disks
from ..tables.features import Features
from ..tables.points import Points, source_of, subset, with_source
from ..tables.source import free_name
from .base import counted
from .cells import Cells
from .voronoi import MOST_PRINTED, Voronoi


class SegmentVoronoi(Voronoi):
    """As `segment_voronoi` returns it: a `Voronoi` whose sites are the rows of `sites`.

    Attributes:
        points: the input, and then any points that were added.
        sites: int32 (k, 2). A row (i, i) is point i, and (i, j) is the open segment between two
            points. The distinct points come first, and each kind is sorted.
    """

    _kind, _noun = "segment_voronoi", "site"

    def __init__(
        self, points: Points, given: IndexArray, found: SegmentDiagram, features: Features | None
    ) -> None:
        self._found, self._given, self._features, self._by = found, given, features, "site"
        ends, count = found.numbering.to_input(found.sided.ends()), found.sided.count
        keys = edge_keys(*ends.T)
        order = np.append(np.argsort(keys[:count]), count + np.argsort(keys[count:]))
        rows = np.empty(len(order), np.int32)
        rows[order] = np.arange(len(order))
        self.sites, edges = read_only(edges_of_keys(keys[order])), found.sided.edges()
        diagram = Diagram(Numbering(rows, NO_INDICES, NO_INDICES), edges, edges, found.counts)
        super().__init__(points, engine_for("l2"), "insertion", diagram, found.geometry(points))

    def _faces(self) -> tuple[IndexArray, int]:
        """Only a point at which all angles are less than 180° may have no border."""
        sided, site = self._found.sided, self._edge_list.site
        has_border = np.bincount(site, minlength=len(self.sites)) > 0
        has_border[: sided.count] |= np.bincount(sided.segments.ravel(), minlength=sided.count) < 3
        has_border[sided.count :] = True
        return (np.cumsum(has_border, dtype=np.int32) - 1)[site], int(has_border.sum())

    def _call(self, points: str) -> str:
        segments = self._given.tolist() if len(self._given) <= MOST_PRINTED else "your_segments"
        return f"xs.segment_voronoi({points}, {segments})"

    def _summary(self) -> str:
        segments = counted(len(self._found.sided.segments), "segment")
        return super()._summary().replace(", ", f", {segments}, ", 1)

    @cached_property
    def _kept_geometry(self) -> Any:
        return self._found.geometry(self.points)

    @cached_property
    def representative(self) -> IndexArray:
        """int32 (n,): for each point, the first index with its coordinates."""
        numbering = self._found.numbering
        return read_only(numbering.first[numbering.site_of_point()])

    @cached_property
    def radii(self) -> FloatArray:
        """float64: the distance from each vertex to its nearest sites."""
        geometry: Any = self._geometry
        return read_only(np.asarray(geometry.radii(self._edge_list.triples)))

    @cached_property
    def _locator(self) -> Any:
        sided = self._found.sided
        return SegmentLocator(self._geometry.sites, sided.ends(), sided.neighbors())

    @cached_property
    def _drawn(self) -> EdgeList:
        return self._found.sided.with_areas(self._geometry.sites, False)

    @cached_property
    def _is_flat(self) -> NDArray[np.bool_]:
        borders = np.bincount(self._drawn.site, minlength=len(self.sites))
        return np.equal(borders, 0) & (len(self.sites) > 1)

    @cached_property
    def hidden(self) -> NDArray[np.bool_]:
        """bool (k,): the rows of `sites` whose cells have no area."""
        return read_only(self._is_flat[self._site_of_point])

    @cached_property
    def _drawn_borders(self) -> Borders:
        return Borders(self._drawn, self._geometry)

    def _rings(self, site: int, window: Window) -> list[Ring]:
        return [ring for ring in self._drawn_borders.cell(site, window) if twice_area(ring) > 0]

    def _owner_of_area(self, place: Point) -> int:
        """Return the point or the side that has a place which is on no drawn edge."""
        sided, site = self._found.sided, self._owner(place)
        if site < sided.count:
            return site
        p, q = map(self._geometry.site, sided.segments[site - sided.count].tolist())
        return 2 * site - sided.count + (turn(p, q, place) < 0)

    def _box_tiling(self, window: Window) -> Tiling:
        if self._by == "site":
            return box_tiling(self._drawn, self._drawn, self._geometry, window, self._owner)
        sided, sites = self._found.sided, self._geometry.sites
        edges = sided.with_areas(sites, True)
        geometry = SegmentGeometry(sites, sided.segments, sided.ends(True))
        return box_tiling(edges, edges, geometry, window, self._owner_of_area)

    @cached_property
    def _claims(self) -> tuple[IndexArray, IndexArray]:
        """The first geometry that has each site, and that holds each point's or side's cell."""
        features, sided = self._features, self._found.sided
        assert features is not None
        site_of_point = self._found.numbering.site_of_point()
        given = site_of_point[self._given]
        rows, pieces = covering(self._geometry.sites, given, sided.segments)
        points = np.append(site_of_point[: len(features.of_point)], given[:, 0])
        claims = points, np.append(features.of_point, features.of_segment)
        first = first_claims(sided, claims, (pieces, features.of_segment[rows]))
        is_ring = features.is_ring[rows]
        return first, holders(sided, pieces[is_ring], features.of_segment[rows[is_ring]])

    @cached_property
    def _subjects(self) -> Points:
        """A site stands at its first end, and has the attributes of its geometry."""
        places = self.sites[:, 0]
        if self._features is None:
            own = subset(self.points, places)
        elif self._by == "geometry":
            return self._features.firsts
        else:
            own = subset(self._features.firsts, self._claims[0][self._numbering.site_of_point()])
        source = replace(source_of(own), height=None)
        for at, column in enumerate(self.sites.T, 1):
            source.columns[free_name(f"point_{at}", source.columns)] = column
        return with_source(taken(self.points, places), source)

    def _viewed(self, by: str) -> "SegmentVoronoi":
        """Return it, or a copy whose rows are geometries. That is good only for cells."""
        if not isinstance(by, str) or by not in ("site", "geometry"):
            raise InputError(f'by must be "site" or "geometry", not {excerpt(by)}')
        if by == "site" or self._by == by:
            return self
        if self._features is None:
            raise InputError('by="geometry" needs geometries, and these segments came as indices')
        view = copy.copy(self)
        view._by, view._kept_geometry, view._claims = by, self._geometry, self._claims
        rows = np.arange(len(self._features.firsts), dtype=np.int32)
        view._numbering = Numbering(rows, NO_INDICES, NO_INDICES)
        return view

    def _tiling(self, region: Any, tolerance: Any) -> Tiling:
        tiling = super()._tiling(region, tolerance)
        if self._by == "site":
            return tiling
        return united(tiling, cell_owners(self._found.sided, *self._claims), len(self._subjects))

    def cells(self, region: Any = None, *, tolerance: Any = None, by: str = "site") -> Cells:
        """As for a `Voronoi`, with a cell for each row of `sites`. A point's may be empty.

        With `by="geometry"` there is one for each geometry that was given, with its attributes.
        """
        return Voronoi.cells(self._viewed(by), region, tolerance=tolerance)

    def locate(self, point: Any, *, by: str = "site") -> Any:
        """As for a `Voronoi`. With `by="geometry"`, it gives the number of the nearest one."""
        if self._viewed(by)._by == "site":
            return super().locate(point)
        places, single = query_points(point)
        sites = self._numbering.site_of_point()[super().locate(places)]
        points = taken(self.points, self._found.numbering.first)
        found = place_owners(self._found.sided, *self._claims, self._is_flat, points, places, sites)
        return int(found[0]) if single else found

    def to_shapely(self, box: Any, *, tolerance: Any = None, by: str = "site") -> list[Any]:
        """As for a `Voronoi`. `by` is as for `cells`."""
        return Voronoi.to_shapely(self._viewed(by), box, tolerance=tolerance)

    def save(self, path: FilePath, *, box: Any = None, by: str = "site", **style: Any) -> None:
        """As for a `Voronoi`. `by` is as for `cells`, and .json holds both kinds."""
        view = self._viewed(by)
        Voronoi.save(self if str(path).lower().endswith(".json") else view, path, box=box, **style)

    def plot(self, ax: Any = None, *, box: Any = None, by: str = "site", **style: Any) -> Any:
        """As for a `Voronoi`. `by` is as for `cells`."""
        return Voronoi.plot(self._viewed(by), ax, box=box, **style)

    def _shapes(
        self, canvas: Canvas, box: Any, is_exact: bool
    ) -> tuple[dict[int, Any], IndexArray]:
        return super()._shapes(canvas, box, is_exact and self._by == "site")

    def _disks(self, rows: Any, places: list[Point]) -> list[tuple[Point, Any]]:
        return exact_disks(self._doubles[rows], self.radii[rows])

    def _draw_over(self, canvas: Canvas, places: list[Point]) -> None:
        draw_segments(canvas, places, self.sites[self._found.sided.count :])

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        if suffix != ".json":
            return super()._chunks(suffix, box)
        own = {"segments": self._given.tolist(), "sites": self.sites.tolist()}
        features = json_results.features_part(self._features)
        return writing.json_chunks(self._document(box) | own | features)


def viewed(diagram: SegmentVoronoi, by: str) -> SegmentVoronoi:
    return diagram._viewed(by)
