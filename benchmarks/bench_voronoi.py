"""Voronoi diagrams: the structure and the vertices as doubles."""

from collections.abc import Callable
from functools import partial
from typing import Any

from scipy.spatial import Voronoi

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds

HEXAGON = "polygon:1,0;1/2,1;-1/2,1;-1,0;-1/2,-1;1/2,-1"


def diagram(points: Any, metric: Any = "l2", method: str | None = None) -> Callable[[], object]:
    def task() -> object:
        result = xs.voronoi(points, metric, method=method)
        return result.half_edges, result.vertices.astype(float)

    return task


def run() -> None:
    points = inputs.uniform(10**6)
    theirs, *ours = medians(
        lambda: Voronoi(points), diagram(points), diagram(points, method="wavefront"), rounds=3
    )
    header("L2, 10^6 uniform", "Time", "scipy", "Ratio")
    for name, taken in zip(("skyum", "wavefront"), ours, strict=True):
        row(name, seconds(taken), seconds(theirs), ratio(taken, theirs))

    whole, check = medians(partial(xs.voronoi, points), xs.voronoi(points)._verify)
    print(f"\nThe check of the topology takes {check / whole:.1%} of `voronoi`")

    header("Hexagon, 10^5 sites", "Time", "Against L2", "Against 10^4 sites")
    for make in (inputs.uniform, inputs.grid):
        small, large = make(10**4), make(10**5)
        tenth, whole, euclidean = medians(
            diagram(small, HEXAGON), diagram(large, HEXAGON), diagram(large)
        )
        row(make.__name__, seconds(whole), ratio(whole, euclidean), ratio(whole, tenth))
