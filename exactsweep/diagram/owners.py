"""Which geometry each cell belongs to, and the cells of whole geometries."""

from collections import defaultdict
from typing import Any

import numpy as np

from ..kernel.arithmetic.numbers import exact_pair
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError
from .cells.rounding import to_polygons
from .cells.tiling import Tiling, empty_tiling
from .sided import Sided

NOBODY = np.iinfo(np.int32).max


def first_claims(sided: Sided, points: tuple[Any, Any], pieces: tuple[Any, Any]) -> IndexArray:
    """Return the first geometry that has each point and segment, given each claim beside it."""
    found = np.full(sided.count + len(sided.segments), NOBODY, np.int32)
    np.minimum.at(found, *points)
    np.minimum.at(found, sided.count + pieces[0], pieces[1])
    np.minimum.at(found, sided.segments.ravel(), found[sided.count :].repeat(2))
    if NOBODY in found:
        raise InputError("single points must come with the points, and not among the segments")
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
    lengths, following = np.diff(tiling.starts), np.arange(len(tiling.corners)) + 1
    following[tiling.starts[1:] - 1] = tiling.starts[:-1]
    own = owners[tiling.sites].repeat(lengths)
    kept = np.flatnonzero(own != np.append(owners, NONE)[tiling.across])
    tails, heads = (map(exact_pair, tiling.corners[at].tolist()) for at in (kept, following[kept]))
    borders = defaultdict(list)
    for owner, tail, head in zip(own[kept].tolist(), tails, heads, strict=True):
        borders[owner].append((tail, head))
    return empty_tiling(count).replaced({at: to_polygons(each) for at, each in borders.items()})
