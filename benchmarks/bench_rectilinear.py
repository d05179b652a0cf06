"""Shute's sweep against our L2, and the growth of Wang's two sweeps."""

from functools import partial

import exactsweep as xs

from . import inputs
from .bench_voronoi import diagram
from .measure import header, medians, ratio, row, seconds


def run() -> None:
    uniform, grid = inputs.uniform(10**6), inputs.grid(10**6)
    cases = {
        f"{metric}, {name}": partial(xs.delaunay, points, metric)
        for metric in ("linf", "l1")
        for name, points in (("uniform", uniform), ("grid", grid))
    }
    euclidean, *times = medians(partial(xs.delaunay, uniform), *cases.values())
    header("Shute, 10^6 sites", "Time", "Against L2, uniform")
    for name, taken in zip(cases, times, strict=True):
        row(name, seconds(taken), ratio(taken, euclidean))

    header("Two sweeps, L1, 10^5 sites", "Time", "Against the wavefront", "Against 10^4 sites")
    for make in (inputs.uniform, inputs.grid, inputs.column_facing_a_site):
        small, large, wavefront = medians(
            *(diagram(make(n), "l1", "two-sweep") for n in (10**4, 10**5)),
            diagram(make(10**5), "l1", "wavefront"),
        )
        name = make.__name__.replace("_", " ")
        row(name, seconds(large), ratio(large, wavefront), ratio(large, small))
