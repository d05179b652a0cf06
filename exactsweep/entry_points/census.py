"""`census`: which general-position assumptions the points break, and where."""

from typing import Any

from .._compiled import warn_if_slow
from ..degeneracy.census import equal_values
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..tables.points import Points


def census(points: Any, metric: str | Metric = "l2") -> dict[str, list[tuple[int, ...]]]:
    """Return a dict that lists, for each kind of degeneracy, the groups of points that have it.

    The arguments are as for `delaunay`, and docs/oracle.md defines the kinds.

    >>> census([(0, 0), (1, 0), (1, 1), (0, 1)])["cocircular"]
    [(0, 1, 2, 3)]
    """
    points, engine = Points(points), engine_for(metric)
    engine.require_triangles()
    warn_if_slow(len(points))
    groups, numbering = engine.census(points)
    site_of, first = numbering.site_of_point().tolist(), numbering.first.tolist()
    found = {"duplicates": list(map(tuple, equal_values(site_of)))}
    for kind, of_sites in groups.items():
        lead = int(kind.startswith("site "))  # the site that the kind speaks of stays first
        indices = ([first[site] for site in group] for group in of_sites)
        found[kind] = sorted((*group[:lead], *sorted(group[lead:])) for group in indices)
    return found
