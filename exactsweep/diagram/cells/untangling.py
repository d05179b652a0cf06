"""Mends curved cells whose polylines cross, round a cell that is thinner than the tolerance."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...kernel.extras import optional_module
from ...mesh.chains import Ring, twice_area
from ..window import Window
from .grid import Grid
from .rounding import FloatPolygon, to_polygons

GRID_BITS = 40  # GEOS is robust on a grid that leaves it some spare bits


def untangled_cells(cells: Sequence[list[Ring]], window: Window) -> list[list[FloatPolygon]]:
    """Cut the box along every border, and give each piece to one cell that covers it."""
    shapely = optional_module("shapely")
    grid = Grid(window, GRID_BITS)
    rings = [(site, grid.entered(ring)) for site, cell in enumerate(cells) for ring in cell]
    rings = [(site, ring) for site, ring in rings if len(ring) > 2]
    shapes = [shapely.Polygon([(float(x), float(y)) for x, y in ring]) for _, ring in rings]
    with np.errstate(all="ignore"):  # GEOS may leave the processor's flags set
        borders = shapely.union_all(shapely.boundary(shapes), grid_size=1)
    solid = [at for at, (_, ring) in enumerate(rings) if twice_area(ring) > 0]
    index = shapely.STRtree([shapely.make_valid(shapes[at]) for at in solid])
    outlines = defaultdict(list)
    for piece in shapely.polygonize(shapely.get_parts(borders)).geoms:
        site = rings[solid[index.nearest(piece.point_on_surface())]][0]
        for ring in shapely.get_rings(shapely.geometry.polygon.orient(piece)):
            outlines[site].append(list(ring.coords)[:-1])
    return [to_polygons(grid.left(outlines[site])) for site in range(len(cells))]
