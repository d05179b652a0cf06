"""How many hard sets each library gets right, within the domain that it documents."""

from collections.abc import Callable
from typing import Any

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray
from exactsweep.testing import GENERATORS
from tests.support.peers import cgal_triangles, geos_cells

from .measure import header, row

CASES = 20  # for each generator
ANY = xs.Domain(kinds=GENERATORS)
# Shewchuk's predicates are exact as long as nothing overflows or underflows.
NO_EXTREMES = xs.Domain(kinds=[k for k in GENERATORS if k not in ("extreme-scale", "magnitudes")])


def geos_triangles(points: FloatArray) -> Any:
    import shapely

    return shapely.delaunay_triangles(shapely.multipoints(points))


def shewchuk(switches: str) -> Callable[[FloatArray], Any]:
    def triangulate(points: FloatArray) -> Any:
        import triangle

        return triangle.triangulate({"vertices": points}, switches)

    return triangulate


def our_cells(points: FloatArray, box: Any) -> Any:
    return xs.voronoi(points).cells(box)


CANDIDATES: dict[str, tuple[Any, str, xs.Domain]] = {
    "scipy": ("scipy.spatial:Delaunay", "delaunay", ANY),
    "shapely": (geos_triangles, "delaunay", ANY),
    "Triangle": (shewchuk("Q"), "delaunay", NO_EXTREMES),
    "Triangle `F`": (shewchuk("QF"), "delaunay", NO_EXTREMES),
    "CGAL": (cgal_triangles, "delaunay", ANY),
    "exactsweep": (xs.delaunay, "delaunay", ANY),
    "shapely's cells": (geos_cells, "voronoi", ANY),
    "our cells": (our_cells, "voronoi", ANY),
}


def run() -> None:
    columns = []
    for candidate, task, domain in CANDIDATES.values():
        cases = CASES * len(domain.kinds)
        found = xs.survey(candidate, task=task, domain=domain, cases=cases, seconds=600, timeout=1)
        columns.append({kind: counts["ok"] for kind, counts in found.counts.items()})
    header(f"Right, of {CASES}", *CANDIDATES)
    for kind in GENERATORS:
        row(kind, *(column.get(kind, "–") for column in columns))
    row("**all**", *(f"{sum(each.values())} of {CASES * len(each)}" for each in columns))
