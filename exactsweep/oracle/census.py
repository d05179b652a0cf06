"""`census`: which general-position assumptions the points break, and where."""

from typing import Any

from gmpy2 import mpq

from .._compiled import warn_if_slow
from ..degeneracy.census import equal_values, straight_hull_sides, top_ties
from ..degeneracy.duplicates import X, Y, sorted_sites
from ..diagram.linear_geometry import LinearGeometry
from ..entry_points import delaunay
from ..kernel.metric_names import to_metric
from ..kernel.metrics import Metric, SmoothMetric
from ..kernel.pieces import facets
from ..kernel.points import Points
from ..kernel.polygons import Polygon, exact_corners
from .checking import checkable
from .nearest_sites import NearestSites


def census(points: Any, metric: str | Metric = "l2") -> dict[str, list[tuple[int, ...]]]:
    """Return, for each kind of degeneracy, the groups of points that have it.

    docs/oracle.md defines the kinds.

    >>> census([(0, 0), (1, 0), (1, 1), (0, 1)])["cocircular"]
    [(0, 1, 2, 3)]
    """
    points, metric = Points(points), to_metric(metric)
    warn_if_slow(len(points))
    sites, numbering = sorted_sites(points, X if isinstance(checkable(metric), Polygon) else Y)
    site_of, first = numbering.site_of_point().tolist(), numbering.first.tolist()
    exact = [sites.point(site) for site in range(sites.count)]
    groups = {
        "equal x": equal_values(x for x, _ in exact),
        "equal y": equal_values(y for _, y in exact),
        "equal x + y": equal_values(x + y for x, y in exact),
        "equal x - y": equal_values(x - y for x, y in exact),
        "collinear on the hull": straight_hull_sides(sites),
    }
    if isinstance(metric, SmoothMetric):
        faces = [[site_of[index] for index in face] for face in delaunay(points, metric).faces]
        groups["cocircular"] = [face for face in faces if len(face) > 3]
        groups |= top_ties(metric.disks(sites), faces)
    else:
        assert isinstance(metric, Polygon)
        geometry = LinearGeometry(sites, metric.pieces())
        centers = {geometry.corner(triple) for triple in geometry.sweep().triples.tolist()}
        index = NearestSites(list(map(geometry.site, range(sites.count))), exact_corners(metric))
        on_disks = {index.at_distance(center, index.nearest(center)[0]) for center in centers}
        groups["cocircular"] = [list(face) for face in on_disks if len(face) > 3]
        normals = {mpq(a, b) if b else None: (a, b) for a, b in facets(exact_corners(metric))}
        groups["parallel to a side"] = [
            group
            for a, b in normals.values()
            for group in equal_values(a * x + b * y for x, y in exact)
        ]
    found = {"duplicates": list(map(tuple, equal_values(site_of)))}
    for kind, of_sites in groups.items():
        lead = int(kind.startswith("site "))  # the site that the kind speaks of stays first
        indices = ([first[site] for site in group] for group in of_sites)
        found[kind] = sorted((*group[:lead], *sorted(group[lead:])) for group in indices)
    return found
