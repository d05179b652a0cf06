"""Proposes witnesses, by GEOS's overlays in doubles. Nothing here decides a fault."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...diagram.window import Window
from ...kernel.arithmetic.numbers import nearest_double
from ...kernel.arrays import FloatArray
from ...kernel.extras import optional_module

FAR = 2.0**200


class Chart:
    """The box, moved to the origin and scaled to about 1, where GEOS works best."""

    def __init__(self, window: Window) -> None:
        self.shapely = optional_module("shapely")
        self.bounds = np.array([nearest_double(end) for end in window[:4]])
        self.shift = -math.frexp(abs(self.bounds).max())[1]
        low, high = np.ldexp(self.bounds, self.shift).reshape(2, 2)
        self.origin = np.where((low > 0) | (high < 0), low, 0.0)
        self.zoom = math.ldexp(1.0, -math.frexp((high - low).max())[1])
        self.box = self.shapely.box(*self.entered(self.bounds.reshape(2, 2)).ravel())
        self.tolerance = math.ldexp(nearest_double(window.tolerance), self.shift) * self.zoom

    def entered(self, places: FloatArray) -> FloatArray:
        with np.errstate(over="ignore"):
            moved: FloatArray = (np.ldexp(places, self.shift) - self.origin) * self.zoom
        return np.clip(moved, -FAR, FAR)

    def left(self, places: FloatArray) -> FloatArray:
        moved: FloatArray = np.ldexp(places / self.zoom + self.origin, -self.shift)
        return np.clip(moved, self.bounds[:2], self.bounds[2:])

    def length(self, length: float) -> float:
        """Return a length on the chart in the input's units."""
        return float(np.ldexp(length / self.zoom, -self.shift))

    def moved(self, shapes: NDArray[Any]) -> NDArray[Any]:
        found: NDArray[Any] = self.shapely.transform(shapes, self.entered)
        return found

    def clipped(self, shapes: NDArray[Any]) -> NDArray[Any]:
        """Return moved shapes as valid ones within the box."""
        shapely, shapes = self.shapely, shapes.copy()
        bad = ~shapely.is_valid(shapes)
        shapes[bad] = shapely.make_valid(shapes[bad], method="structure", keep_collapsed=False)
        beyond = ~shapely.covers(self.box, shapes)
        with np.errstate(all="ignore"):  # GEOS leaves flags up on slivers
            shapes[beyond] = shapely.intersection(shapes[beyond], self.box)
        mixed = ~np.isin(shapely.get_type_id(shapes), (3, 6))
        shapes[mixed] = [shapely.multipolygons(self.polygons(each)) for each in shapes[mixed]]
        shapes[shapely.is_missing(shapes)] = shapely.Polygon()
        return shapes

    def polygons(self, shape: Any) -> NDArray[Any]:
        parts = self.shapely.get_parts(self.shapely.get_parts(shape))
        found: NDArray[Any] = parts[self.shapely.area(parts) > 0]
        return found

    def faces(self, shape: Any) -> Any:
        """Return the pieces into which an invalid shape's rings cut the box."""
        shapely = self.shapely
        lines = shapely.union_all([*shapely.get_rings(shapely.get_parts(shape)), self.box.exterior])
        faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
        return faces[shapely.intersects(self.box, shapely.point_on_surface(faces))]

    def middles(self, shape: Any) -> Iterator[FloatArray]:
        """Yield a point deep in each part that may be wider than the tolerance, largest first."""
        parts = self.polygons(shape)
        for part in parts[np.argsort(-self.shapely.area(parts), kind="stable")]:
            least, depth = 0.501 * self.tolerance, part.area / part.length
            if part.area < 3 * least * least:
                return
            # A convex part holds a disk of radius between `depth` and twice that.
            for radius in sorted({max(depth * each, least) for each in (1.9, 1.4, 0.9)})[::-1]:
                if not (core := part.buffer(-radius, quad_segs=2)).is_empty:
                    yield self.left(self.shapely.get_coordinates(core.point_on_surface()))[0]
                    break

    def tips(self, shape: Any) -> FloatArray:
        """Return points just inside the corners of a shape."""
        inner = shape.buffer(-max(self.tolerance / 16, 2.0**-44), quad_segs=1)
        return self.left(self.shapely.get_coordinates(inner))
