"""Segments as users hold them: rows of indices, or lines and polygons."""

import re
from collections import defaultdict
from typing import Any

import numpy as np

from ..checks.indices import index_rows
from ..kernel.arithmetic.numbers import is_number, nearest_pair
from ..kernel.arithmetic.vectors import lift, minus
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import exact_points
from ..tables.geometries import as_geometry, is_a_geometry, is_list
from ..tables.points import Points, extended, with_source
from ..tables.systems import require_same
from . import npy
from .coordinates import Options
from .geojson import read_geometry
from .gis import is_gis
from .reading import parse_points
from .text import decode, words_by_line
from .triangle_lists import parse_triangles


def with_segments(points: Points, given: Any) -> tuple[Points, IndexArray]:
    """Return rows of indices. A geometry's corner that is no point yet is added at the end."""
    if isinstance(given, str | bytes):
        raise InputError(f"segments must be rows of indices or geometries, not {excerpt(given)}")
    if (corners := as_lines(given)) is not None:
        return _joined(points, corners)
    rows = index_rows(given, 2, "segments")
    is_bad = (rows < 0) | (rows >= len(points))
    for at in np.flatnonzero(is_bad.any(axis=1))[:1]:
        from_one = (rows.min(), rows.max()) == (1, len(points))
        raise InputError(
            f"segment {at} is {excerpt(tuple(map(int, rows[at])))}, but there are "
            f"{len(points):,} points{'; are they counted from 1?' * bool(from_one)}"
        )
    return points, rows.astype(np.int32)


def as_lines(given: Any) -> Points | None:
    """Return the corners of geometries, with their sides; or None if these are indices."""
    if isinstance(given, Points):
        return given
    shape = as_geometry(given if is_a_geometry(given) else _as_pairs(given))
    return None if shape is None else Points(shape)


def _as_pairs(rows: Any) -> Any:
    """Rows of four numbers are the two ends of segments."""
    are_four = is_list(rows) and len(rows) and all(is_list(row) and len(row) == 4 for row in rows)
    return [[row[:2], row[2:]] for row in rows] if are_four and not is_list(rows[0][0]) else rows


def _joined(points: Points, corners: Points) -> tuple[Points, IndexArray]:
    if corners.segments is None and len(corners):
        raise InputError("the segments hold only single points, and no line or polygon")
    require_same(corners.crs, points.crs, "a segment")
    index = {place: at for at, place in reversed(list(enumerate(exact_points(points))))}
    places = exact_points(corners)
    new = [place for place in dict.fromkeys(places) if place not in index]
    # Adding a point a rounding away from one that was meant would make slivers.
    near = defaultdict(list)
    for place in index if new else ():
        near[nearest_pair(place)].append(place)
    for place in new:
        if (rough := nearest_pair(place)) in near and [*place] == [*rough]:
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
            r'(?i)LINESTRING|POLYGON|LINEARRING|"(coordinates|multiplicities|vertices)"|^\s*([\[(]\s*){3}',
            decode(content),
        )
    ):
        return parse_points(content, suffix, options)
    lines = (
        [] if content.startswith(npy.MAGIC) else words_by_line(re.sub("[,;]", " ", decode(content)))
    )
    rows = [words for _, words in lines]
    rows = rows[bool(rows and not any(map(is_number, rows[0]))) :]  # less any header
    if rows and all(len(row) == 4 and all(map(is_number, row)) for row in rows):
        return with_source(read_geometry(as_geometry(_as_pairs(rows)), options), options.source)
    listing = parse_triangles(content, suffix)
    if listing.edges is not None and len(listing.triangles):
        raise InputError("expected rows of two indices, but some have three")
    return listing.triangles if listing.edges is None else listing.edges
