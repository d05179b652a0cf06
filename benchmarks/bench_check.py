"""Checking a triangulation, against making it."""

from functools import partial

import numpy as np

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds


def run() -> None:
    header("10^6 sites, triangles shuffled", "check", "delaunay", "Ratio")
    for make in (inputs.uniform, inputs.grid):
        points = make(10**6)
        triangles = np.random.default_rng(0).permutation(xs.delaunay(points).simplices)
        checking, making = medians(
            partial(xs.check, points, triangles), partial(xs.delaunay, points)
        )
        row(make.__name__, seconds(checking), seconds(making), ratio(checking, making))
