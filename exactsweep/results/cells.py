"""The `Cells` result."""

from functools import cached_property
from typing import Any

import numpy as np

from ..degeneracy.duplicates import Numbering
from ..diagram.cells.tiling import Tiling
from ..formats.layers import layer_frame
from ..kernel.arrays import FloatArray, IndexArray, read_only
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
        pairs, lengths = self._tiling.shared_sides()
        keys = edge_keys(*self._numbering.to_input(pairs).T)
        rows = edge_keys(*self.neighbors.T).searchsorted(keys)
        return read_only(np.bincount(rows, lengths, len(self.neighbors)).astype(float))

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
