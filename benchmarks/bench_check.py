"""Checking a triangulation, against making it."""

from functools import partial

import numpy as np

import exactsweep as xs

from . import inputs
from .bench_cells import box_of, geos, ours
from .measure import header, medians, ratio, row, seconds


def cells() -> None:
    header("10^5 cells", "check_cells", "GEOS making them", "Ratio")
    for make in (inputs.uniform, inputs.clustered, inputs.grid):
        points = make(10**5)
        made, box = list(ours(points)), box_of(points)
        checking, making = medians(
            partial(xs.check_cells, points, made, box=box), partial(geos, points), rounds=3
        )
        row(make.__name__, seconds(checking), seconds(making), ratio(checking, making))


def run() -> None:
    header("10^6 sites, triangles shuffled", "check", "delaunay", "Ratio")
    for make in (inputs.uniform, inputs.grid):
        points = make(10**6)
        triangles = np.random.default_rng(0).permutation(xs.delaunay(points).simplices)
        checking, making = medians(
            partial(xs.check, points, triangles), partial(xs.delaunay, points)
        )
        row(make.__name__, seconds(checking), seconds(making), ratio(checking, making))
    cells()
