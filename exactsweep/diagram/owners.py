"""Which geometry each cell belongs to, and the cells of whole geometries."""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arithmetic.vectors import cross, dot, lift, minus
from ..kernel.arrays import NONE, IndexArray
from ..kernel.errors import InputError
from ..kernel.formulas.predicate import predicate
from ..kernel.predicates import orientation
from ..kernel.sites.coordinates import Coordinates, exact_point, taken
from .cells.assembly import Assembly
from .cells.tiling import Tiling, empty_tiling
from .sided import Sided

NOBODY = np.iinfo(np.int32).max
_apart = predicate(2, 2)(lambda p, q: lift(minus(p, q)))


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


def cell_owners(sided: Sided, first: IndexArray, within: IndexArray) -> IndexArray:
    """Return the geometry of each point's or side's cell."""
    own = first[sided.joined(np.arange(sided.far, dtype=np.int32))]
    return np.where(within == NOBODY, own, within)


def place_owners(
    sided: Sided,
    first: IndexArray,
    within: IndexArray,
    is_flat: NDArray[np.bool_],
    points: Coordinates,
    places: Coordinates,
    sites: IndexArray,
) -> IndexArray:
    """Return the first geometry that is nearest to each place, given the site that is.

    `is_flat` marks the sites whose cells have no area.
    """
    count, segments, ends = sided.count, sided.segments, sided.ends()[sites]
    touching = np.minimum(
        first, np.append(within[:count], within[count:].reshape(-1, 2).min(axis=1))
    )
    np.minimum.at(touching, segments.ravel(), touching[count:].repeat(2))
    turns = orientation(taken(points, ends[:, 0]), taken(points, ends[:, 1]), places)
    cells = np.where(sites < count, sites, 2 * sites - count + (turns < 0))
    is_on = (sites >= count) & (turns == 0)
    at_points = np.flatnonzero(sites < count)
    is_on[at_points] = _apart(taken(points, sites[at_points]), taken(places, at_points)) == 0
    holder, tails = within[cells], segments.ravel()
    order = np.argsort(tails)
    starts = tails[order].searchsorted(np.arange(count + 1))
    # The cell of a straight corner is a line, which lies in the faces on either side of it.
    for at in np.flatnonzero(is_flat[sites] & ~is_on).tolist():
        z, p = exact_point(places, at), exact_point(points, sites[at])
        for side in order[starts[sites[at]] : starts[sites[at] + 1]].tolist():
            step = minus(exact_point(points, tails[side ^ 1]), p)
            if dot(step, minus(z, p)) == 0:
                holder[at] = within[count + (side ^ (cross(step, minus(z, p)) < 0))]
    return np.where(is_on, touching[sites], np.where(holder == NOBODY, first[sites], holder))


def united(tiling: Tiling, owners: IndexArray, count: int) -> Tiling:
    """Join the cells of each owner. They share their sides exactly, so nothing is rounded."""
    own = owners[tiling.owners()]
    kept = own != np.append(owners, NONE)[tiling.across]
    whole = Assembly(tiling.sides(kept), own[kept], count).tiling()
    return empty_tiling(count).joined(np.zeros(0, bool), whole)
