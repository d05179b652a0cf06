"""Lp and ellipses, against our L2."""

from functools import partial

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds


def run() -> None:
    header("Triangulation", "Sites", "Time", "Against L2", "A 100×100 grid against 10^4 uniform")
    for metric, count in (("l3", 10**5), ("l8", 10**4), ("l1.5", 10**4), ("ellipse:2,1", 10**4)):
        points = inputs.uniform(count)
        ours, euclidean, grid, uniform = medians(
            partial(xs.delaunay, points, metric),
            partial(xs.delaunay, points),
            *(partial(xs.delaunay, make(10**4), metric) for make in (inputs.grid, inputs.uniform)),
            rounds=3,
        )
        row(
            metric,
            f"{count:,} uniform",
            seconds(ours),
            ratio(ours, euclidean),
            ratio(grid, uniform),
        )
