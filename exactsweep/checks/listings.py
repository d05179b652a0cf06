"""Somebody's triangles, turned into rows of indices into the input."""

from dataclasses import dataclass
from functools import cmp_to_key
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arithmetic.numbers import Point, nearest_pair, sign
from ..kernel.arithmetic.vectors import turn
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import (
    Coordinates,
    exact_point,
    from_rationals,
    rationals,
    to_coordinates,
)
from .faults import MAX_FAULTS, Fault
from .indices import index_rows


@dataclass(frozen=True)
class Listing:
    """Rows of indices, into the input or else into `vertices`."""

    triangles: Any
    edges: Any = None
    vertices: Any = None
    convex_faces: Any = ()  # each with its corners in no order
    is_from_zero: bool = False  # the format settled where its numbers start
    alternative: "Listing | None" = None  # another reading of the same text


def resolved(
    listing: Listing, points: Coordinates, base: int = 0
) -> tuple[NDArray[Any], NDArray[Any], tuple[Fault, ...]]:
    """Return the triangles and the edges, less those with a corner that is no input point."""
    base = 0 if listing.is_from_zero or listing.vertices is not None else base
    fans = [row for face in listing.convex_faces for row in _fan(face, points, base)]
    rows = index_rows(fans or listing.triangles, 3, "triangles")
    pairs = index_rows([] if listing.edges is None else listing.edges, 2, "edges")
    if listing.vertices is None:
        return (rows - base, pairs - base, ()) if base else (rows, pairs, ())
    try:
        corners = to_coordinates(listing.vertices)
    except InputError as error:
        raise InputError(f"the triangles' corners: {error}") from None
    for each in (rows, pairs):
        if each.size and not 0 <= each.min() <= each.max() < len(corners):
            raise InputError(f"the triangles name more than their {len(corners):,} vertices")
    index = _indices(corners, points)
    used = np.unique(np.concatenate([rows.ravel(), pairs.ravel()])).astype(int)
    strangers = dict.fromkeys(exact_point(corners, at) for at in used[index[used] < 0].tolist())
    rows, pairs = index[rows.astype(int)], index[pairs.astype(int)]
    faults = tuple(map(_unknown, list(strangers)[:MAX_FAULTS]))
    return rows[(rows >= 0).all(axis=1)], pairs[(pairs >= 0).all(axis=1)], faults


def with_own_corners(
    listing: Listing, points: Coordinates, base: int
) -> tuple[NDArray[Any], list[Point]]:
    """Return the triangles, and those of their corners that are no input points, to come after."""
    if listing.vertices is None:
        return resolved(listing, points, base)[0], []
    try:
        corners = to_coordinates(listing.vertices)
    except InputError as error:
        raise InputError(f"the triangles' corners: {error}") from None
    strangers = np.flatnonzero(_indices(corners, points) < 0).tolist()
    added = list(dict.fromkeys(exact_point(corners, at) for at in strangers))
    if added:
        points = from_rationals(rationals(points) + [value for point in added for value in point])
    return resolved(listing, points)[0], added


def _indices(corners: Coordinates, points: Coordinates) -> NDArray[Any]:
    """A corner is the point that it equals, or else one with the same nearest doubles."""
    count, places = len(points), np.concatenate([points.astype(float), corners.astype(float)])
    _, first, group = np.unique(
        places.view(complex).ravel(), return_index=True, return_inverse=True
    )
    found = np.where(first < count, first, -1)[group]
    exact: dict[Point, int] = {}
    for at in np.flatnonzero(np.bincount(group[:count], minlength=len(first))[group] > 1).tolist():
        if at < count:
            exact.setdefault(exact_point(points, at), at)
        else:
            found[at] = exact.get(exact_point(corners, at - count), found[at])
    return found[count:]


def _unknown(corner: Point) -> Fault:
    witness = nearest_pair(corner)
    return Fault("unknown corner", (), f"{witness} is no input point", witness=witness)


def _fan(face: list[int], points: Coordinates, base: int) -> list[list[int]]:
    if len(face) > 3 and all(0 <= at - base < len(points) for at in face):
        place = {at: exact_point(points, at - base) for at in face}
        first, *rest = sorted(face, key=place.__getitem__)

        def order(p: int, q: int) -> int:
            return sign(turn(place[first], place[q], place[p]))

        face = [first, *sorted(rest, key=cmp_to_key(order))]
    return [[face[0], *face[at : at + 2]] for at in range(1, len(face) - 1)]
