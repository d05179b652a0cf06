"""Which geometry each cell belongs to, and the cells of whole geometries."""

from collections import defaultdict
from typing import Any

import numpy as np

from ..kernel.arrays import NONE, IndexArray
from ..kernel.extras import optional_module
from .cells.tiling import Tiling, empty_tiling
from .sided import Sided

NOBODY = np.iinfo(np.int32).max


def first_claims(sided: Sided, points: tuple[Any, Any], pieces: tuple[Any, Any]) -> IndexArray:
    """Return the first geometry that has each point and segment, given each claim beside it."""
    found = np.full(sided.count + len(sided.segments), NOBODY, np.int32)
    np.minimum.at(found, *points)
    np.minimum.at(found, sided.count + pieces[0], pieces[1])
    np.minimum.at(found, sided.segments.ravel(), found[sided.count :].repeat(2))
    return found


def holders(sided: Sided, pieces: IndexArray, polygons: IndexArray) -> IndexArray:
    """Return the first polygon that each point's or side's cell is in, or NOBODY.

    Each of the pieces is on the border of the polygon beside it.
    """
    faces, borders = sided.faces()[1], defaultdict[int, set[int]](set)
    for piece, polygon in zip(pieces.tolist(), polygons.tolist(), strict=True):
        borders[piece] ^= {polygon}
    ways: dict[int, dict[int, int]] = defaultdict(dict)
    for piece, (left, right) in enumerate(faces[sided.count : sided.far].reshape(-1, 2).tolist()):
        ways[left][right] = ways[right][left] = piece
    within, waiting = {int(faces[sided.far]): set[int]()}, [int(faces[sided.far])]
    while waiting:
        face = waiting.pop()
        for other in ways[face].keys() - within.keys():
            within[other] = within[face] ^ borders[ways[face][other]]
            waiting.append(other)
    first = np.full(faces.max() + 2, NOBODY, np.int32)
    first[list(within)] = [min(each, default=NOBODY) for each in within.values()]
    first[NONE] = NOBODY
    return first[faces[: sided.far]]


def united(tiling: Tiling, owners: IndexArray, count: int) -> Tiling:
    """Join the cells of each owner. They share their sides exactly, so nothing is rounded."""
    shapely = optional_module("shapely")
    order = np.argsort(owners, kind="stable")
    coordinates, (rings, polygons, cells) = tiling.ragged(order)
    if len(rings) < 2:
        return empty_tiling(count)
    parts = shapely.from_ragged_array(shapely.GeometryType.POLYGON, coordinates, (rings, polygons))
    shapes = {}
    for owner, own in enumerate(
        np.split(parts, cells[owners[order].searchsorted(range(1, count))])
    ):
        whole = shapely.get_parts(shapely.coverage_union_all(own) if len(own) > 1 else own)
        shapes[owner] = [
            [
                list(map(tuple, shapely.get_coordinates(ring)[:-1].tolist()))[
                    :: 1 if ring.is_ccw == (at == 0) else -1
                ]
                for at, ring in enumerate(shapely.get_rings(part))
            ]
            for part in whole
        ]
    return empty_tiling(count).replaced(shapes)
