"""`constrained_delaunay`."""

from typing import Any

import numpy as np

from .._compiled import warn_if_slow
from ..formats.segments import with_segments
from ..kernel.arithmetic.numbers import Point, nearest_double
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import exact_points, taken
from ..metrics.choice import engine_for
from ..metrics.constraints import Constrained, CrossingError, Insertion
from ..results.constrained import ConstrainedTriangulation
from ..tables.geometries import as_geometry
from ..tables.points import Points, extended
from ..tables.systems import require_same

POINTS_TO_A_SEGMENT = 16


def constrained_delaunay(
    points: Any, segments: Any = None, *, crossings: str = "refuse", holes: Any = None
) -> ConstrainedTriangulation:
    """Return the exact Delaunay triangulation that has the segments among its edges, under L2.

    The order of the points and of the segments does not change the geometry.

    Args:
        points: as for `delaunay`; or shapely polygons and lines, or a file's `Points`.
        segments: rows of two indices, or shapely lines and polygons, whose corners are added if
            they are not points yet. By default those that the points came with.
        crossings: "refuse" raises InputError if two cross; "split" adds each exact crossing.
        holes: a point in each region that is not inside. By default those of a .poly file.

    >>> kite = [(0, 0), (2, -1), (4, 0), (2, 1)]
    >>> [0, 2] in constrained_delaunay(kite, [(0, 2)]).edges.tolist()
    True
    >>> constrained_delaunay(kite, [(0, 2), (1, 3)], crossings="split").points[4]
    (Fraction(2, 1), Fraction(0, 1))
    """
    return constrained_by(False, points, segments, crossings, holes)


def constrained_by(
    is_named: bool, points: Any, segments: Any, crossings: str, holes: Any
) -> ConstrainedTriangulation:
    """If it `is_named`, the segments go into the triangles of Skyum's exact sweep."""
    points = as_points(points)
    points, rows = with_segments(points, own_segments(points) if segments is None else segments)
    try:
        holes = points.holes if holes is None else Points(holes)
    except InputError as error:
        raise InputError(f"the holes: {error}") from None
    require_same(None if holes is None else holes.crs, points.crs, "a hole point")
    points, _, found = inserted(points, rows, crossings, is_named)
    return ConstrainedTriangulation(points, engine_for("l2"), found, holes)


def as_points(given: Any) -> Points:
    shape = as_geometry(given)
    return Points(given if shape is None else shape)


def require_a_choice(crossings: str) -> None:
    if not isinstance(crossings, str) or crossings not in ("refuse", "split"):
        raise InputError(f'crossings must be "refuse" or "split", not {excerpt(crossings)}')


def inserted(
    given: Points, rows: IndexArray, crossings: str, is_named: bool = False
) -> tuple[Points, Insertion, Constrained]:
    """The points that it returns include any crossings."""
    require_a_choice(crossings)
    warn_if_slow(len(given))
    added = _crossings_of_a_few(given, rows) if crossings == "split" else set()
    points = extended(given, sorted(added))
    while True:
        insertion = Insertion(points, rows, is_named)
        try:
            return points, insertion, insertion.result()
        except CrossingError:
            if crossings == "refuse":
                raise
        added |= insertion.crossings()
        points = extended(given, sorted(added))


def _crossings_of_a_few(given: Points, rows: IndexArray) -> set[Point]:
    """If most points end no segment, find the crossings without them, to triangulate only once."""
    if not 1 < len(rows) < len(given) // POINTS_TO_A_SEGMENT:
        return set()
    ends, own = np.unique(rows, return_inverse=True)
    few = Points(taken(given, ends))
    found = exact_points(inserted(few, own.reshape(-1, 2).astype(np.int32), "split")[0])[len(few) :]
    if not found:
        return set()
    near = np.isin(given.astype(float)[:, 0], [nearest_double(x) for x, _ in found])
    return set(found) - set(exact_points(taken(given, np.flatnonzero(near))))


def own_segments(points: Points) -> Any:
    return np.empty((0, 2), np.int32) if points.segments is None else points.segments
