"""How many hard sets each triangulator gets exactly right."""

from collections.abc import Callable
from typing import Any

import numpy as np

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray
from exactsweep.kernel.euclidean.metric import Euclidean
from exactsweep.oracle.candidates import Runner, to_candidate
from exactsweep.oracle.hunting import judge
from exactsweep.testing import GENERATORS, generate
from tests.support.peers import cgal_triangles

from .measure import header, row

SIZES = (6, 12, 25, 50, 100) * 4


def shapely_triangles(points: FloatArray) -> list[list[int]]:
    import shapely

    index = {(x, y): at for at, (x, y) in enumerate(points.tolist())}
    polygons = shapely.delaunay_triangles(shapely.multipoints(points)).geoms
    return [[index[corner] for corner in each.exterior.coords[:3]] for each in polygons]


def shewchuk(switches: str) -> Callable[[FloatArray], Any]:
    def triangulate(points: FloatArray) -> Any:
        import triangle

        return triangle.triangulate({"vertices": points}, switches)

    return triangulate


CANDIDATES = {
    "scipy": "scipy.spatial:Delaunay",
    "shapely": shapely_triangles,
    "Triangle": shewchuk("Q"),
    "Triangle `F`": shewchuk("QF"),
    "CGAL": cgal_triangles,
    "exactsweep": xs.delaunay,
}


def run() -> None:
    header(f"Right, of {len(SIZES)}", *CANDIDATES)
    totals = np.zeros(len(CANDIDATES), int)
    for kind in GENERATORS:
        sets = [np.asarray(generate(kind, n, seed=seed), float) for seed, n in enumerate(SIZES)]
        scores = []
        for candidate in CANDIDATES.values():
            with Runner(to_candidate(candidate), timeout=1) as runner:
                scores.append(sum(judge(runner, points, Euclidean()).ok for points in sets))
        row(kind, *scores)
        totals += scores
    row(f"**all {len(GENERATORS) * len(SIZES)}**", *totals)
