"""`triangulate` and `check_polygon`."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._compiled import warn_if_slow
from ..checks.faults import Faults
from ..checks.indices import as_sites
from ..checks.listings import Listing, with_own_corners
from ..checks.rings import RingSweep
from ..checks.tilings import check_tiling, uncancelled
from ..degeneracy.duplicates import sorted_sites
from ..kernel.arithmetic.numbers import nearest_pair
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import exact_point, nearest_doubles
from ..mesh.chains import net_pieces
from ..mesh.edges import NO_EDGES
from ..mesh.interiors import MISPLACED, VALID, inward_sides
from ..metrics.choice import engine_for
from ..metrics.constraints import CrossingError
from ..metrics.interiors import CROSSED, Filling
from ..metrics.methods import CERTIFIED, Triangulated
from ..results.constrained import ConstrainedTriangulation, border_of
from ..results.polygon import PolygonTriangulation, inside_of
from ..results.verdict import Verdict
from ..tables.points import Points, extended
from ..tables.rings import Rings, to_rings
from .checking import on_own_points
from .constraining import inserted, require_a_choice


def triangulate(polygon: Any, *, crossings: str = "refuse") -> PolygonTriangulation:
    """Return the exact constrained Delaunay triangles inside a `polygon`, on its own corners.

    It is given as for `medial_axis`. Indices count through the rings, with no closing corner. If
    rings cross, `crossings="split"` adds those points, and fills by the even-odd rule.

    >>> triangulate([(0, 0), (4, 0), (4, 4), (2, 1), (0, 4)])
    <PolygonTriangulation, l2: 5 points, 3 triangles>
    """
    require_a_choice(crossings)
    rings = to_rings(polygon)
    if rings.listed is None:
        warn_if_slow(len(rings.points))
        filling = Filling(*rings[:3])
        if filling.state == VALID:
            triangles, counts = (
                filling.interior.triangles(filling.numbering.first),
                filling.sites.counts,
            )
            found = Triangulated(
                filling.numbering, triangles, NO_EDGES, memoryview(counts).tolist(), CERTIFIED
            )
            return PolygonTriangulation(rings.points, found, rings.sides)
        if crossings == "refuse":
            return inside_of(_cancelled(rings, filling))
    return inside_of(by_parity(rings, crossings))


def by_parity(rings: Rings, crossings: str = "refuse") -> ConstrainedTriangulation:
    try:
        points, _, found = inserted(rings.points, rings.sides(), crossings)
    except CrossingError as error:
        place = str(error).partition("cross, at ")[2].partition(";")[0]
        raise InputError(f"the polygon is not valid: two of its sides cross at {place}") from None
    return ConstrainedTriangulation(points, engine_for("l2"), found, rings.points.holes)


def _cancelled(rings: Rings, filling: Filling) -> ConstrainedTriangulation:
    """Sides may run along each other, as long as shells and holes still bound what is inside."""
    if filling.state == MISPLACED:
        raise filling.refusal()
    border = filling.numbering.site_of_point()[border_of(mesh := by_parity(rings))]
    tails, heads = np.concatenate([filling.sides, border[:, ::-1]]).T
    for line in uncancelled(filling.sites, tails, heads):
        for piece in net_pieces(*line):
            p, q = (
                nearest_pair(exact_point(rings.points, filling.numbering.first[at])) for at in piece
            )
            raise InputError(
                "the polygon is not valid: rings cross or are wrongly nested "
                f"along the side from {p} to {q}"
            )
    return mesh


def border_and_delaunay(rings: Rings) -> tuple[IndexArray, IndexArray]:
    """Return the pieces of a valid polygon's border, and the triangles of its corners alone."""
    if rings.listed is None:
        filling = Filling(*rings[:3], keeps_delaunay=True)
        if filling.state == VALID and filling.flat_ring() is None:
            return filling.border(), filling.delaunay
        if filling.state != CROSSED:
            raise filling.refusal()
    border = border_of(mesh := by_parity(rings))
    for p, q in {*map(tuple, mesh.segments.tolist())} - {*map(tuple, np.sort(border).tolist())}:
        raise InputError(f"the segment ({p}, {q}) does not have the inside on just one side")
    return border, inserted(rings.points, NO_EDGES, "refuse")[1].delaunay()


def check_polygon(polygon: Any, triangles: Any, *, strict: bool = False) -> Verdict:
    """Return a `Verdict` on whether triangles tile a polygon exactly. They need not be Delaunay.

    Args:
        polygon: as for `triangulate`.
        triangles: rows of three indices, or of corners, or any other form in docs/formats.md.
        strict: whether flat triangles, dropped corners and T-junctions are faults.

    >>> dart = [(0, 0), (4, 0), (1, 1), (0, 4)]
    >>> check_polygon(dart, [[0, 1, 2], [0, 2, 3]]).ok
    True
    >>> check_polygon(dart, [[0, 1, 3]]).faults[0].kind
    'outside the polygon'
    """
    rings = to_rings(polygon)
    return judged_polygon(rings, on_own_points(triangles, rings.points), strict)


def judged_polygon(rings: Rings, listing: Listing, is_strict: bool, base: int = 0) -> Verdict:
    rows, added = with_own_corners(listing, rings.points, base)
    points = extended(rings.points, added)
    warn_if_slow(len(points))
    sites, numbering = sorted_sites(points)
    site_of_point, faults, border = numbering.site_of_point(), Faults(numbering), None
    if (
        rings.listed is None
        and sites.count == len(points) == len(rings.points)
        and min(rings.sizes, default=0) > 2
    ):
        sides = inward_sides(sites, site_of_point[: sites.count], rings.sizes, rings.holes)
        border = sides if RingSweep(sites, sides).are_apart() else None
    if border is None:
        border = site_of_point[_border(rings)]
    triangles = as_sites(rows, NO_EDGES, faults)[0]
    faults.found = [
        replace(each, message=f"{each.message} (closing corners do not count)")
        for each in faults.found
    ]
    check_tiling(sites, triangles, border, is_strict, faults)
    if (
        faults.found
        and listing.alternative
        and (other := judged_polygon(rings, listing.alternative, is_strict, base))
    ):
        return other
    answer = rows.copy(), numbering.to_input(border)
    return Verdict(
        tuple(faults.found),
        points,
        "l2",
        bool(faults.found) and _passes_as_doubles(rings, rows, is_strict),
        answer,
        "polygon",
    )


def _border(rings: Rings) -> IndexArray:
    if rings.listed is not None:
        return border_of(by_parity(rings))
    filling = Filling(*rings[:3])
    return filling.border() if filling.state == VALID else border_of(_cancelled(rings, filling))


def _passes_as_doubles(rings: Rings, rows: Any, is_strict: bool) -> bool:
    if (doubles := nearest_doubles(rings.points)) is None:
        return False
    try:
        return judged_polygon(rings._replace(points=Points(doubles)), Listing(rows), is_strict).ok
    except InputError:  # rounding may spoil the polygon
        return False
