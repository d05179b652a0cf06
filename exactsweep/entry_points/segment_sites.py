"""`segment_voronoi` and `medial_axis`."""

from typing import Any

import numpy as np

from ..formats.segments import as_lines, with_segments
from ..kernel.arrays import IndexArray
from ..mesh.edges import edge_keys
from ..metrics.segment_sites import segment_diagram
from ..results.medial_axis import MedialAxis
from ..results.segment_voronoi import SegmentVoronoi
from ..tables.features import Features, features_of, with_lines
from ..tables.points import Points, source_of
from ..tables.rings import Rings, to_rings
from .constraining import as_points, inserted, own_segments
from .polygons import border_and_delaunay


def segment_voronoi(
    points: Any, segments: Any = None, *, crossings: str = "refuse"
) -> SegmentVoronoi:
    """Return the exact Voronoi diagram of points and of the open segments between them, under L2.

    Args:
        points: as for `delaunay`; or shapely polygons and lines, or a file's `Points`.
        segments: rows of two indices, in place of those that the points came with; or more lines
            and polygons. They may touch, overlap, repeat, and pass through points.
        crossings: "refuse" raises InputError if two cross; "split" adds each exact crossing.

    >>> diagram = segment_voronoi([(0, 0), (4, 0), (2, 2)], [(0, 1)])
    >>> diagram.sites.tolist(), diagram.locate((1, -5))
    ([[0, 0], [1, 1], [2, 2], [0, 1]], 3)
    """
    given, features = as_points(points), None
    lines = None if segments is None or isinstance(segments, str | bytes) else as_lines(segments)
    chosen = own_segments(given) if segments is None else segments if lines is None else lines
    points, rows = with_segments(given, chosen)
    if lines is not None and source_of(lines).paths is not None:
        features = with_lines(given, lines)
        rows = np.concatenate([own_segments(given), rows])
    elif segments is None and (source_of(given).paths is not None or not len(rows)):
        features = features_of(given)
    return diagram_of(points, rows, crossings, features)


def diagram_of(
    points: Points, rows: IndexArray, crossings: str, features: Features | None
) -> SegmentVoronoi:
    points, insertion, found = inserted(points, rows, crossings)
    return SegmentVoronoi(
        points, rows, segment_diagram(points, insertion.delaunay(), found.pieces), features
    )


def medial_axis(polygon: Any) -> MedialAxis:
    """Return the exact medial axis of a `polygon`, which may have holes and several parts.

    It is a shapely or GeoJSON polygon, a ring, a list of rings with the shell first, or a file's
    `Points`. If it is not valid, InputError names the place.

    >>> axis = medial_axis([(0, 0), (6, 0), (6, 2), (0, 2)])
    >>> axis.pruned(angle=120).vertices.astype(float).tolist(), axis.largest_disk[1]
    ([[1.0, 1.0], [5.0, 1.0]], 1.0)
    """
    return axis_of(to_rings(polygon))


def axis_of(rings: Rings) -> MedialAxis:
    points, (border, delaunay) = rings.points, border_and_delaunay(rings)
    found = segment_diagram(points, delaunay, border)
    sided, sides = found.sided, found.numbering.site_of_point()[border]
    order = np.argsort(edge_keys(*sides.T))
    inner = sided.count + 2 * np.arange(len(order)) + (sides[order, 0] > sides[order, 1])
    return MedialAxis(points, border[order], found, sided.axis(inner))
