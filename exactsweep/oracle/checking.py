"""`check`: judges a triangulation by the definition, never by comparison with ours."""

from typing import Any

from numpy.typing import NDArray

from .._compiled import warn_if_slow
from ..degeneracy.duplicates import X, sorted_sites
from ..kernel.errors import InputError
from ..kernel.metric_names import to_metric
from ..kernel.metrics import Metric, SmoothMetric
from ..kernel.points import Points, nearest_doubles
from ..kernel.polygons import Polygon, Rectilinear
from ..methods import square_sites
from ..triangulation import Triangulation
from .faults import Faults
from .indices import as_sites, index_rows
from .polygonal import check_polygonal
from .smooth import check_smooth
from .verdict import Fault, Verdict


def check(
    points: Any, triangles: Any, metric: str | Metric = "l2", *, edges: Any = None
) -> Verdict:
    """Tell whether the triangles are a Delaunay triangulation of the points, and if not, why.

    Every valid answer passes: ties may fall either way, triangles may wind either way, and any
    copy of a duplicate may be used. `triangles` is rows of three indices from 0, a flat sequence
    of them, or an object with `simplices`. Under L1, L∞ and polygons an edge may lie in no
    triangle: give those, or all edges, as `edges`.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> check(square, [[0, 1, 2], [0, 3, 2]]).ok
    True
    >>> check(square, [[0, 1, 2]]).faults[0].kind
    'hull not covered'
    """
    points, metric = Points(points), checkable(to_metric(metric))
    warn_if_slow(len(points))
    if edges is None and isinstance(triangles, Triangulation):
        edges = triangles.edges
    rows = index_rows(getattr(triangles, "simplices", triangles), 3, "triangles")
    pairs = index_rows([] if edges is None else edges, 2, "edges")
    faults = _faults(points, metric, rows, pairs)
    doubles = nearest_doubles(points) if faults else None
    passes_as_doubles = doubles is not None and not _faults(doubles, metric, rows, pairs)
    return Verdict(faults, points, str(metric), passes_as_doubles, (rows.copy(), pairs.copy()))


def _faults(
    points: Points, metric: SmoothMetric | Polygon, rows: NDArray[Any], pairs: NDArray[Any]
) -> tuple[Fault, ...]:
    if isinstance(metric, Rectilinear):
        sites, numbering = square_sites(points, metric)
    else:
        sites, numbering = sorted_sites(points, X)
    faults, site_of_point = Faults(numbering), numbering.site_of_point()
    triangles, edges = (as_sites(each, site_of_point, faults) for each in (rows, pairs))
    if isinstance(metric, SmoothMetric):
        check_smooth(metric.disks(sites), triangles, edges, faults)
    else:
        check_polygonal(sites, metric, triangles, edges, faults)
    return tuple(faults.found)


def checkable(metric: Metric) -> SmoothMetric | Polygon:
    if not isinstance(metric, SmoothMetric | Polygon):
        raise InputError(
            f"under {metric} straight edges may cross: there is no triangulation to judge"
        )
    return metric
