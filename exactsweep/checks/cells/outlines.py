"""Somebody's cells: as shapely geometries to search with, and as exact rings to decide by."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import Point, Rational
from ...kernel.arithmetic.vectors import lift, minus
from ...kernel.extras import optional_module
from ...mesh.chains import Ring, sides, twice_area, winding


@dataclass
class Outlines:
    shapes: NDArray[Any]  # polygons and multipolygons, which may be empty or invalid
    exact: dict[int, list[list[Ring]]] = field(default_factory=dict)  # where doubles fall short
    unreadable: set[int] = field(default_factory=set)  # these had a corner that is not finite
    is_ordered: bool = True
    _rings: dict[int, list[Ring]] = field(default_factory=dict)

    def polygons(self, cell: int) -> list[list[Ring]]:
        if cell in self.exact:
            return self.exact[cell]
        shapely = optional_module("shapely")
        return [
            [
                [(mpq(x), mpq(y)) for x, y in shapely.get_coordinates(ring)[:-1].tolist()]
                for ring in rings
            ]
            for rings in map(shapely.get_rings, shapely.get_parts(self.shapes[cell]))
        ]

    def rings(self, cell: int) -> list[Ring]:
        """Shells run counter-clockwise, and holes clockwise."""
        if cell not in self._rings:
            self._rings[cell] = [
                ring[::-1] if (twice_area(ring) < 0) != (at > 0) else ring
                for polygon in self.polygons(cell)
                for at, ring in enumerate(polygon)
            ]
        return self._rings[cell]

    def winding(self, cell: int, z: Point) -> int:
        return sum(winding(ring, z) for ring in self.rings(cell))

    def squared_clearance(self, cell: int, z: Point) -> Rational:
        """Return the squared distance to the border of a cell that is not empty."""
        return min(_squared_distance(p, q, z) for ring in self.rings(cell) for p, q in sides(ring))

    def regrouped(self, owners: NDArray[Any], count: int) -> "Outlines":
        """Give each cell to the point that is named for it. One point may get several."""
        shapely = optional_module("shapely")
        shapes = np.full(count, shapely.Polygon(), object)
        filled = ~shapely.is_empty(self.shapes)
        shapes[owners[filled]] = self.shapes[filled]
        for point in np.flatnonzero(np.bincount(owners[filled], minlength=count) > 1):
            distinct = list(dict.fromkeys(self.shapes[owners == point]))  # duplicates repeat theirs
            shapes[point] = shapely.multipolygons(shapely.get_parts(distinct))
        return Outlines(shapes)


def _squared_distance(p: Point, q: Point, z: Point) -> Rational:
    step, way = minus(q, p), minus(z, p)
    along = step[0] * way[0] + step[1] * way[1]
    if along <= 0:
        return lift(way)
    return lift(minus(z, q)) if along >= lift(step) else lift(way) - along * along / lift(step)
