"""Segments as users hold them: rows of indices, or lines and polygons."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..checks.indices import index_rows
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import nearest_pair
from ..kernel.points import Points, exact_points, extended
from ..kernel.vectors import lift, minus
from . import npy
from .coordinates import Options
from .gis import is_gis
from .reading import parse_points
from .text import decode
from .triangle_lists import parse_triangles


class _Collection:
    def __init__(self, shapes: Any) -> None:
        self.__geo_interface__ = {"type": "GeometryCollection", "geometries": list(shapes)}


def _is_a_geometry(given: Any) -> bool:
    return hasattr(given, "__geo_interface__") or (isinstance(given, Mapping) and "type" in given)


def as_geometry(given: Any) -> Any:
    """Return something that `Points` takes, if this is one geometry or several; else None."""
    if hasattr(given, "__geo_interface__"):
        return given
    if _is_a_geometry(given):
        return _Collection([given])
    is_listed = isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 1
    return _Collection(given) if is_listed and _is_a_geometry(next(iter(given), None)) else None


def with_segments(points: Points, given: Any) -> tuple[Points, IndexArray]:
    """Return rows of indices. A geometry's corner that is no point yet is added at the end."""
    if isinstance(given, Points) or (shape := as_geometry(given)) is not None:
        return _joined(points, given if isinstance(given, Points) else Points(shape))
    if isinstance(given, str | bytes):
        raise InputError(f"segments must be rows of indices or geometries, not {excerpt(given)}")
    rows = index_rows(given, 2, "segments")
    is_bad = (rows < 0) | (rows >= len(points))
    for at in np.flatnonzero(is_bad.any(axis=1))[:1]:
        from_one = (rows.min(), rows.max()) == (1, len(points))
        raise InputError(
            f"segment {at} is {excerpt(tuple(map(int, rows[at])))}, but there are "
            f"{len(points):,} points{'; are they counted from 1?' * bool(from_one)}"
        )
    return points, rows.astype(np.int32)


def _joined(points: Points, corners: Points) -> tuple[Points, IndexArray]:
    if corners.segments is None and len(corners):
        raise InputError("the segments hold only single points, and no line or polygon")
    if None not in (points.crs, corners.crs) and points.crs != corners.crs:
        raise InputError(f"the segments are in {corners.crs}, but the points are in {points.crs}")
    index = {place: at for at, place in reversed(list(enumerate(exact_points(points))))}
    places = exact_points(corners)
    new = [place for place in dict.fromkeys(places) if place not in index]
    # Adding a point a rounding away from one that was meant would make slivers.
    near = defaultdict(list)
    for place in index if new else ():
        near[nearest_pair(place)].append(place)
    for place in new:
        if place == (rough := nearest_pair(place)) and rough in near:
            index[place] = index[min((lift(minus(p, place)), p) for p in near[rough])[1]]
    new = [place for place in new if place not in index]
    index.update({place: at for at, place in enumerate(new, len(points))})
    numbers = np.array([index[place] for place in places], np.int32)
    rows = np.empty((0, 2), np.int32) if corners.segments is None else corners.segments
    return extended(points, new), numbers[rows]


def parse_segments(content: bytes, suffix: str, options: Options) -> Any:
    """Return rows of indices, or the points of geometries with their sides."""
    if not content.startswith(npy.MAGIC) and (
        is_gis(content)
        or suffix == ".poly"
        or re.search(
            r'(?i)LINESTRING|POLYGON|LINEARRING|"coordinates"|"multiplicities"', decode(content)
        )
    ):
        return parse_points(content, suffix, options)
    listing = parse_triangles(content, suffix)
    if listing.edges is not None and len(listing.triangles):
        raise InputError("expected rows of two indices, but some have three")
    return listing.triangles if listing.edges is None else listing.edges
