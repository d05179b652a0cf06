"""Mends curved cells whose polylines cross, round a cell that is thinner than the tolerance."""

from collections import defaultdict
from collections.abc import Sequence

from ..kernel.chains import Ring, twice_area
from ..kernel.numbers import nearest_double
from ..results import optional_module
from .geometry import Window
from .rounding import FloatPolygon, last_place


def untangled_cells(cells: Sequence[list[Ring]], window: Window) -> list[list[FloatPolygon]]:
    """Cut the box along every border, and give each piece to one cell that covers it."""
    shapely = optional_module("shapely", "pip install shapely")
    rings = [(site, ring) for site, cell in enumerate(cells) for ring in cell]
    shapes = [
        shapely.Polygon([(nearest_double(x), nearest_double(y)) for x, y in ring])
        for _, ring in rings
    ]
    # GEOS is robust on a grid that leaves it some spare bits.
    borders = shapely.union_all(shapely.boundary(shapes), grid_size=last_place(window) * 2**12)
    solid = [at for at, (_, ring) in enumerate(rings) if twice_area(ring) > 0]
    index = shapely.STRtree([shapely.make_valid(shapes[at]) for at in solid])
    pieces = defaultdict(list)
    for piece in shapely.polygonize(shapely.get_parts(borders)).geoms:
        pieces[rings[solid[index.nearest(piece.point_on_surface())]][0]].append(piece)
    return [
        [
            [
                list(ring.coords)[:-1]
                for ring in shapely.get_rings(shapely.geometry.polygon.orient(part))
            ]
            for part in shapely.get_parts(shapely.coverage_union_all(pieces[site]))
        ]
        for site in range(len(cells))
    ]
