"""`check`: judges a triangulation by the definition, never by comparison with ours."""

from typing import Any

from .._compiled import warn_if_slow
from ..checks.indices import index_rows
from ..checks.listings import Listing, resolved
from ..formats.triangle_lists import parse_triangles
from ..formats.triangle_objects import listing_of
from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..kernel.points import Points, nearest_doubles
from ..metrics.choice import engine_for
from ..metrics.engine import Engine
from ..results.triangulation import Triangulation
from ..results.verdict import Verdict


def check(
    points: Any, triangles: Any, metric: str | Metric = "l2", *, edges: Any = None
) -> Verdict:
    """Tell whether the triangles are a Delaunay triangulation of the points, and if not, why.

    Every valid answer passes: ties may fall either way, triangles may wind either way, and any
    copy of a duplicate may be used. `triangles` is rows of three indices from 0, a flat sequence
    of them, coordinates, geometries, or whatever else docs/formats.md lists. Under L1, L∞ and
    polygons an edge may lie in no triangle: give those, or all edges, as `edges`.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> check(square, [[0, 1, 2], [0, 3, 2]]).ok
    True
    >>> check(square, [[0, 1, 2]]).faults[0].kind
    'hull not covered'
    """
    points, engine = Points(points), engine_for(metric)
    engine.require_triangles()
    warn_if_slow(len(points))
    if edges is None and isinstance(triangles, Triangulation):
        edges = triangles.edges
    listing = _parsed(triangles) if isinstance(triangles, str) else listing_of(triangles)
    return judged(points, listing, engine, edges)


def _parsed(text: str) -> Listing:
    try:
        return parse_triangles(text.encode(errors="replace"), "")
    except InputError as error:
        raise InputError(f"triangles, as text: {error}") from None


def judged(
    points: Points, listing: Listing, engine: Engine[Any], edges: Any = None, base: int = 0
) -> Verdict:
    """`base` is the number of the first point."""
    rows, pairs, strangers = resolved(listing, points, base)
    if edges is not None:
        pairs = index_rows(edges, 2, "edges")
    faults = strangers + engine.check(points, rows, pairs)
    other = listing.alternative
    if faults and other and (verdict := judged(points, other, engine, edges, base)):
        return verdict
    doubles = nearest_doubles(points) if faults and not strangers else None
    passes_as_doubles = doubles is not None and not engine.check(doubles, rows, pairs)
    answer = rows.copy(), pairs.copy()
    return Verdict(faults, points, str(engine.metric), passes_as_doubles, answer)
