"""`check`: judges a triangulation by the definition, without running any sweep."""

from typing import Any

from numpy.typing import NDArray

from ..degeneracy.duplicates import sorted_sites
from ..kernel.metric_names import to_metric
from ..kernel.metrics import Metric
from ..kernel.points import Points, nearest_doubles
from .faults import Faults
from .indices import as_sites, index_rows
from .smooth import check_smooth
from .verdict import Fault, Verdict


def check(points: Any, triangles: Any, metric: str | Metric = "l2") -> Verdict:
    """Tell whether the triangles are a Delaunay triangulation of the points, and if not, why.

    Every valid answer passes: ties may fall either way, triangles may wind either way, and any
    copy of a duplicate may be used. `triangles` is rows of three indices from 0, a flat sequence
    of them, or an object with `simplices`. O(n log n).

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> check(square, [[0, 1, 2], [0, 3, 2]]).ok
    True
    >>> check(square, [[0, 1, 2]]).faults[0].kind
    'hull not covered'
    """
    points, metric = Points(points), to_metric(metric)
    rows = index_rows(getattr(triangles, "simplices", triangles), 3, "triangles")
    faults = _faults(points, metric, rows)
    doubles = nearest_doubles(points) if faults else None
    passes_as_doubles = doubles is not None and not _faults(doubles, metric, rows)
    return Verdict(faults, points, str(metric), passes_as_doubles)


def _faults(points: Points, metric: Metric, rows: NDArray[Any]) -> tuple[Fault, ...]:
    sites, numbering = sorted_sites(points)
    faults = Faults(numbering)
    check_smooth(sites, metric, as_sites(rows, numbering.site_of_point(), faults), faults)
    return tuple(faults.found)
