"""`check`: judges a triangulation by the definition, never by comparison with ours."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from .._compiled import warn_if_slow
from ..checks.faults import Faults, to_kinds
from ..checks.indices import as_sites, index_rows
from ..checks.listings import Listing, resolved
from ..checks.tilings import check_tiling
from ..degeneracy.duplicates import sorted_sites
from ..formats.segments import with_segments
from ..formats.triangle_lists import parse_triangles
from ..formats.triangle_objects import listing_of
from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..kernel.sites.coordinates import exact_points, nearest_doubles, stored
from ..metrics.constraints import CrossingError, constrained_faults
from ..metrics.engine import Engine
from ..results.constrained import ConstrainedTriangulation, border_of, weighted_segments
from ..results.polygon import PolygonTriangulation, whole_of
from ..results.triangulation import Triangulation
from ..results.verdict import Verdict
from ..tables.geometries import as_geometry
from ..tables.points import Points, extended
from ..tables.rings import to_rings
from .constraining import constrained_delaunay
from .weighing import weighed_engine


class Constraints(NamedTuple):
    rows: Any
    holes: Any
    needed: str  # which regions must be covered: "all", the "inside", "only the inside", or "any"


def constraints_of(rows: Any, holes: Any, are_shapes: bool) -> Constraints:
    """Only polygons and hole points say which regions are holes."""
    return Constraints(rows, holes, "inside" if are_shapes or holes is not None else "any")


def check(
    points: Any,
    triangles: Any,
    metric: str | Metric = "l2",
    *,
    edges: Any = None,
    segments: Any = None,
    holes: Any = None,
    inside: bool = False,
    ignore: Iterable[str] = (),
    weights: Any = None,
) -> Verdict:
    """Return a `Verdict` on whether somebody's triangles are a Delaunay triangulation.

    Ties may fall either way, triangles may wind either way, and any copy of a duplicate may serve.

    Args:
        points, metric: as for `delaunay`.
        triangles: rows of three indices from 0, or any other form in docs/formats.md.
        edges: under L1, L∞ and polygons, the edges that lie in no triangle, or all edges.
        segments, holes: as for `constrained_delaunay`, to judge a constrained triangulation.
            Its triangles may omit or fill the holes and the outside.
        inside: demand that they cover the inside of the segments, and nothing else.
        ignore: kinds of fault that do not count, such as "disk not empty".
        weights: as for `delaunay`, to judge a regular triangulation.

    >>> square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    >>> check(square, [[0, 1, 2], [0, 3, 2]]).ok
    True
    >>> check(square, [[0, 1, 2]]).faults[0].kind
    'hull not covered'
    """
    shape = None if segments is None and not inside else as_geometry(points)
    points = Points(points if shape is None else shape)
    engine = weighed_engine(points, metric, weights)
    engine.require_triangles()
    warn_if_slow(len(points))
    if (
        isinstance(triangles, PolygonTriangulation)
        and segments is None
        and points.segments is not None
    ):
        points = to_rings(points).points  # it does not count the closing corners
    if inside and segments is None and points.segments is not None:
        segments = points.segments
    if isinstance(triangles, ConstrainedTriangulation | PolygonTriangulation):
        whole = (
            triangles if isinstance(triangles, ConstrainedTriangulation) else whole_of(triangles)
        )
        segments = weighted_segments(whole) if segments is None else segments
        if len(points) < len(triangles.points) and points == triangles.points[: len(points)]:
            points = extended(points, exact_points(triangles.points)[len(points) :])
    if segments is not None:
        are_shapes = as_geometry(segments) is not None
        points, segments = with_segments(points, segments)
        segments = constraints_of(segments, points.holes if holes is None else holes, are_shapes)
        segments = segments._replace(needed="only the inside") if inside else segments
    elif holes is not None or inside:
        raise InputError(
            "holes go with segments" if holes is not None else "inside goes with segments"
        )
    elif edges is None and isinstance(triangles, Triangulation):
        edges = triangles.edges
    verdict = judged(points, to_listing(triangles), engine, edges, segments=segments)
    return ignoring(verdict, ignore)


def ignoring(verdict: Verdict, kinds: Any) -> Verdict:
    kinds = to_kinds(kinds)
    kept = tuple(fault for fault in verdict.faults if fault.kind not in kinds)
    return replace(verdict, faults=kept, passes_as_doubles=verdict.passes_as_doubles and bool(kept))


def on_own_points(mesh: Any, points: Points) -> Listing:
    """A mesh that has other points than these is taken by its coordinates."""
    if hasattr(mesh, "simplices") and hasattr(mesh, "points"):
        (own, unit), (given, its_unit) = stored(Points(mesh.points)), stored(points)
        if unit != its_unit or not np.array_equal(own, given):
            return Listing(mesh.simplices, vertices=mesh.points)
    return to_listing(mesh)


def to_listing(given: Any) -> Listing:
    if not isinstance(text := given, str):
        return listing_of(given)
    try:
        return parse_triangles(text.encode(errors="replace"), "")
    except InputError as error:
        raise InputError(f"triangles, as text: {error}") from None


def judged(
    points: Points,
    listing: Listing,
    engine: Engine[Any],
    edges: Any = None,
    base: int = 0,
    segments: Constraints | None = None,
) -> Verdict:
    """`base` is the number of the first point."""
    if segments is not None and (edges is not None or not engine.has_half_planes):
        raise InputError("segments are judged under l2 only, and without edges or weights")
    rows, pairs, strangers = resolved(listing, points, base)
    if edges is not None:
        pairs = index_rows(edges, 2, "edges")

    def faults_on(places: Points) -> tuple[Any, ...]:
        if segments is None:
            return engine.check(places, rows, pairs)
        ours = constrained_delaunay(places, segments.rows, holes=segments.holes)
        is_needed = None if segments.needed == "any" else np.ones(len(ours.simplices), bool)
        is_needed = ours.inside if segments.needed.endswith("inside") else is_needed
        faults = constrained_faults(places, rows, ours.simplices, ours.segments, is_needed)
        if segments.needed != "only the inside":
            return faults
        sites, numbering = sorted_sites(places)
        triangles, border = as_sites(rows, border_of(ours), Faults(numbering))
        check_tiling(sites, triangles, border, False, beyond := Faults(numbering))
        known = {each.kind for each in faults} & {"hole", "hull not covered"}
        kinds = ("outside the polygon",) if known else ("outside the polygon", "gap")
        return faults + tuple(each for each in beyond.found if each.kind in kinds)

    faults, other = strangers + faults_on(points), listing.alternative
    if faults and other and (verdict := judged(points, other, engine, edges, base, segments)):
        return verdict
    doubles = nearest_doubles(points) if faults and not strangers else None
    passes_as_doubles = False
    with suppress(CrossingError):  # rounding may make segments cross
        passes_as_doubles = doubles is not None and not faults_on(Points(doubles))
    answer = rows.copy(), (pairs if segments is None else segments.rows).copy()
    task = engine.task if segments is None else "constrained"
    return Verdict(faults, points, str(engine.metric), passes_as_doubles, answer, task, engine)
