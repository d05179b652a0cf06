"""The `Cells` result."""

from functools import cached_property
from typing import Any

import numpy as np

from ..degeneracy.duplicates import Numbering
from ..diagram.cells.tiling import Tiling
from ..formats.layers import layer_frame
from ..kernel.arrays import NONE, FloatArray, IndexArray, read_only
from ..kernel.extras import optional_module
from ..mesh.edges import distinct_edges, edge_keys
from ..tables.points import Points, source_of
from .base import counted


class Cells:
    """Voronoi cells within a region, in doubles, as `Voronoi.cells` returns them.

    In each array, item i belongs to point i, and a duplicate repeats its first copy's.
    `to_shapely` gives the polygons. The distinct sites' cells are valid and tile the region.
    """

    def __init__(self, tiling: Tiling, numbering: Numbering, points: Points) -> None:
        self._tiling, self._numbering, self._points = tiling, numbering, points
        self._sites = numbering.site_of_point()

    def __len__(self) -> int:
        return len(self._sites)

    def __repr__(self) -> str:
        return f"<Cells of {counted(len(self), 'point')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Cells, (self._tiling, self._numbering, self._points)

    @cached_property
    def _measures(self) -> list[FloatArray]:
        return [read_only(each[self._sites]) for each in self._tiling.areas_and_centroids()]

    @property
    def areas(self) -> FloatArray:
        """float64 (n,): 0 for a cell that misses the region."""
        return self._measures[0]

    @property
    def centroids(self) -> FloatArray:
        """float64 (n, 2): NaN for a cell that misses the region."""
        return self._measures[1]

    @cached_property
    def neighbors(self) -> IndexArray:
        """int32 (k, 2): the points whose cells here share a side, lesser index first, sorted."""
        pairs = self._numbering.to_input(self._tiling.neighbors())
        return read_only(distinct_edges(np.zeros((0, 3), np.int32), pairs))

    @cached_property
    def border_lengths(self) -> FloatArray:
        """float64 (k,): the length that each pair of `neighbors` shares within the region."""
        rows, sides = self._shared_sides()
        with np.errstate(over="ignore"):
            lengths = np.hypot(*(sides[:, 1] - sides[:, 0]).T)
        return read_only(np.bincount(rows, lengths, len(self.neighbors)).astype(float))

    def borders_to_shapely(self) -> Any:
        """Return an array with the line that each pair of `neighbors` shares within the region.

        These are the diagram's edges, clipped. Each is a LineString with the first of the pair on
        its left, or a MultiLineString if it is in several pieces.

        >>> xs.voronoi([(1, 1), (3, 1)]).cells((0, 0, 5, 2)).borders_to_shapely()[0].wkt
        'LINESTRING (2 0, 2 2)'
        """
        shapely = optional_module("shapely")
        rows, sides = self._shared_sides()
        order = np.argsort(rows, kind="stable")
        rows, sides = rows[order], sides[order]
        begins = np.ones(len(rows), bool)
        begins[1:] = (rows[1:] != rows[:-1]) | (sides[1:, 0] != sides[:-1, 1]).any(axis=1)
        is_corner = np.column_stack([begins, np.ones_like(begins)])
        line_of = (np.cumsum(begins) - 1).repeat(1 + begins)
        lines, rows = shapely.linestrings(sides[is_corner], indices=line_of), rows[begins]
        found, is_broken = np.empty(len(self.neighbors), object), np.bincount(rows) > 1
        found[rows] = lines
        if is_broken.any():
            parts = is_broken[rows]
            indices = np.cumsum(is_broken)[rows[parts]] - 1
            several = shapely.multilinestrings(lines[parts], indices=indices)
            found[is_broken] = shapely.line_merge(several, directed=True)
        return found

    def _shared_sides(self) -> tuple[Any, FloatArray]:
        """Return the row of `neighbors` for each side, and the side with the first on its left."""
        points = np.append(self._numbering.first, NONE)
        own, other = points[self._tiling.owners()], points[self._tiling.across]
        tails = np.flatnonzero(own < other)
        rows = edge_keys(*self.neighbors.T).searchsorted(edge_keys(own[tails], other[tails]))
        return rows, self._tiling.sides(tails)

    @cached_property
    def _ragged(self) -> tuple[FloatArray, tuple[Any, ...]]:
        coordinates, offsets = self._tiling.ragged(self._sites)
        return read_only(coordinates), tuple(map(read_only, offsets))

    @property
    def coordinates(self) -> FloatArray:
        """float64 (k, 2): every ring, closed. Shells run counter-clockwise, and holes clockwise."""
        return self._ragged[0]

    @property
    def offsets(self) -> tuple[Any, ...]:
        """Where each ring starts in `coordinates`, each polygon in rings, each cell in polygons."""
        return self._ragged[1]

    def to_shapely(self) -> Any:
        """Return an array with a Polygon, which may be empty, or a MultiPolygon for each point."""
        shapely = optional_module("shapely")
        rings, polygons, cells = self.offsets
        kind = shapely.GeometryType.POLYGON
        parts = (
            shapely.from_ragged_array(kind, self.coordinates, (rings, polygons))
            if len(rings) > 1
            else np.empty(0, object)
        )
        counts = np.diff(cells)
        if (counts == 1).all():
            return parts
        shapes = np.full(len(self), shapely.Polygon(), object)
        shapes[counts == 1] = parts[cells[:-1][counts == 1]]
        for at in np.flatnonzero(counts > 1).tolist():
            shapes[at] = shapely.multipolygons(parts[cells[at] : cells[at + 1]])
        return shapes

    def to_geopandas(self) -> Any:
        """Return a GeoDataFrame with each point's cell and attributes, in the points' CRS."""
        optional_module("geopandas")  # so that it is named, and not shapely
        source = source_of(self._points)
        columns = {k: each for k, each in source.columns.items() if k not in source.label_names}
        return layer_frame({}, columns, self.to_shapely(), source.crs, source.labels)
