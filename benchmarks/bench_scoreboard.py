"""How many hard sets each library gets right, within the domain that it documents."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray
from exactsweep.oracle.inputs.outlines import OUTLINES
from exactsweep.oracle.inputs.segment_generators import SEGMENT_FAMILIES
from exactsweep.tables.rings import to_rings
from exactsweep.testing import GENERATORS
from tests.support.peers import boost_vertices, cgal_triangles, earcut_triangles, geos_cells

from .measure import header, row

CASES = 20  # for each generator
OUTLINE_CASES = 2700
ANY = xs.Domain(kinds=GENERATORS)
# Shewchuk's predicates are exact as long as nothing overflows or underflows.
EXTREMES = "extreme-scale", "magnitudes", "no-data", "exponential"
NO_EXTREMES = xs.Domain(kinds=[kind for kind in GENERATORS if kind not in EXTREMES])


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


def shewchuk_with_segments(points: FloatArray, segments: Any) -> Any:
    import triangle

    given = {"vertices": points} | ({"segments": segments} if len(segments) else {})
    return triangle.triangulate(given, "pcQ" if len(segments) else "Q")


def artem_ogre(points: FloatArray, segments: Any) -> Any:
    import pythoncdt as cdt

    order, crossings = cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED
    mesh = cdt.Triangulation(order, crossings, 0.0)
    mesh.insert_vertices(points)
    mesh.insert_edges(segments.astype("uint32"))
    mesh.erase_super_triangle()
    return [list(each.vertices) for each in mesh.triangles_iter()]


# CDT takes no duplicates, and Triangle does not say what a segment to one means.
FAIR = xs.Domain(kinds=NO_EXTREMES.kinds, duplicates=False)
CONSTRAINED: dict[str, tuple[Any, str, xs.Domain]] = {
    "Triangle `pc`": (shewchuk_with_segments, "constrained", FAIR),
    "CDT": (artem_ogre, "constrained", FAIR),
    "exactsweep": (xs.constrained_delaunay, "constrained", FAIR),
}


WHOLE = xs.Domain("int32", bounds=(-(2**30), 2**30))
SEGMENT_SITES: dict[str, tuple[Any, str, xs.Domain]] = {
    "pyvoronoi": (boost_vertices, "segment_voronoi", WHOLE),
    "exactsweep": (xs.segment_voronoi, "segment_voronoi", WHOLE),
}


def geos_polygon(rings: list[FloatArray]) -> Any:
    import shapely

    return shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:]))


def shewchuk_polygon(rings: list[FloatArray]) -> Any:
    """Triangle takes no duplicates, and needs a point in each hole, so we sort its triangles."""
    points, index = np.unique(np.concatenate(rings), axis=0, return_inverse=True)
    segments = index.ravel()[to_rings(rings).sides()]
    triangles = points[shewchuk_with_segments(points, segments)["triangles"]]
    middles = [[sum(map(Fraction, axis)) / 3 for axis in each.T] for each in triangles]
    return triangles[xs.kernel.side_of_polygon(rings, middles) > 0]


POLYGONS: dict[str, tuple[Any, str, xs.Domain]] = {
    "earcut": (earcut_triangles, "polygon", xs.Domain()),
    "GEOS": (geos_polygon, "polygon", xs.Domain()),
    "Triangle": (shewchuk_polygon, "polygon", xs.Domain()),
    "exactsweep": (xs.triangulate, "polygon", xs.Domain()),
}


def table(candidates: dict[str, tuple[Any, str, xs.Domain]], names: Any) -> None:
    columns = []
    for candidate, task, domain in candidates.values():
        cases = CASES * len(domain.kinds) if domain.kinds else OUTLINE_CASES
        found = xs.survey(candidate, task=task, domain=domain, cases=cases, seconds=200, timeout=1)
        columns.append(found.counts)
    header("Right", *candidates)
    for name in names:
        row(name, *(column[name]["ok"] if name in column else "–" for column in columns))
    totals = [[sum(each[key] for each in c.values()) for key in ("ok", "cases")] for c in columns]
    row("**all**", *(f"{right} of {cases}" for right, cases in totals))


def run() -> None:
    table(POLYGONS, OUTLINES)
    table(SEGMENT_SITES, [*OUTLINES, *SEGMENT_FAMILIES])
    table(CONSTRAINED, SEGMENT_FAMILIES)
    table(CANDIDATES, GENERATORS)
