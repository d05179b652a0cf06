"""A polygon as users hold it, as its corners and the sizes of its rings."""

import sys
from contextlib import suppress
from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np

from ..kernel.arithmetic.numbers import nearest_pair
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import exact_point, from_pairs, stored, taken
from .geometries import HOLE, KINDS, LINE, POINTS, as_geometry
from .points import Points, source_of, subset


class Rings(NamedTuple):
    points: Points  # with no closing corner
    sizes: list[int]
    holes: list[bool]  # for each ring, whether it is one
    listed: IndexArray | None = None  # the sides, if they came as indices and not in rings

    def sides(self) -> IndexArray:
        if self.listed is not None:
            return self.listed
        ends, tails = np.cumsum(self.sizes, dtype=int), np.arange(len(self.points), dtype=np.int32)
        heads = tails + 1
        heads[ends - 1] = ends - self.sizes
        return np.column_stack([tails, heads])


def _plain(polygon: Any) -> tuple[Points, list[int]] | None:
    """Take one polygon that has nothing but its x and y, without a walk through each position."""
    shapely = sys.modules.get("shapely")
    if shapely is not None and type(polygon) is shapely.Polygon:
        if shapely.has_z(polygon) or shapely.get_srid(polygon):
            return None
        corners = shapely.get_coordinates(polygon)
        if not shapely.get_num_interior_rings(polygon):
            return Points(corners), [len(corners)][: len(corners)]
        return Points(corners), shapely.get_num_coordinates(shapely.get_rings(polygon)).tolist()
    if type(polygon) is np.ndarray and polygon.ndim == 2:
        return Points(polygon), [len(polygon)][: len(polygon)]
    shape = as_geometry(polygon) if type(polygon) is list else None
    if shape is not None and shape["type"] == "Polygon":
        with suppress(InputError, TypeError, ValueError):  # the walk then names the place
            is_array = all(
                type(each) is np.ndarray and each.dtype == polygon[0].dtype for each in polygon
            )
            corners = np.concatenate(polygon) if is_array else from_pairs(chain(*polygon))
            return Points(corners), [len(ring) for ring in polygon if len(ring)]
    return None


def to_rings(polygon: Any) -> Rings:
    if plain := _plain(polygon):
        (points, sizes), kinds = plain, []
    else:
        shape = as_geometry(polygon)
        source = source_of(points := Points(polygon if shape is None else shape))
        if source.paths is None and source.segments is not None:
            return Rings(points, [], [], source.segments)
        paths = [] if source.paths is None else source.paths.tolist()
        kinds = [KINDS[each[0]] for each in paths]
        sizes = [each[1] for each in paths] or [len(points)][: len(points)]
    values, closing = stored(points)[0], []
    for at, end in enumerate(list(accumulate(sizes))):
        start = end - sizes[at]
        if sizes[at] > 1 and values[start].tolist() == values[end - 1].tolist():
            closing.append(end - 1)
            sizes[at] -= 1
        if kinds and (kinds[at] == POINTS or (kinds[at] == LINE and end - 1 not in closing[-1:])):
            what = "a point" if kinds[at] == POINTS else "a line that is not closed"
            place = nearest_pair(exact_point(points, start))
            raise InputError(f"expected polygons, but there is {what} at {place}")
    if closing:
        kept: Any = np.arange(len(points) - 1)
        kept = np.delete(np.arange(len(points)), closing) if closing != [len(kept)] else kept
        points = Points(taken(points, kept)) if plain else subset(points, kept)
    holes = [each == HOLE for each in kinds] or [at > 0 for at in range(len(sizes))]
    return Rings(points, sizes, holes)
