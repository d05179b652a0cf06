"""Lp, ellipses, norms and Moscow, against our L2 on the same points."""

import itertools
from functools import partial

import numpy as np

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row, seconds

NORM = "norm:x**4+x**2*y**2+y**4"
METRICS = "l3", "l4", "l8", "l16", "l1.1", "l1.5", "l2.5", "l7.3", "ellipse:2,1", NORM, "moscow"


def run() -> None:
    sets = 2 * inputs.uniform(10**4) - 1, inputs.grid(10**4), inputs.tilted_grid(10**4)
    header("10^4 sites, against L2", "uniform", "grid", "tilted grid")
    for metric in METRICS:
        found = [
            ratio(*medians(*(partial(xs.delaunay, points, each) for each in (metric, "l2"))))
            for points in sets[: 1 if metric == "moscow" else None]
        ]
        row(f"`{metric}`", *found, *[""] * (len(sets) - len(found)))

    few, lattice = inputs.uniform(1000), inputs.grid(400) - 10
    corners = inputs.rounded_circle(32)
    corners = corners[np.arctan2(*corners.T).argsort()].round(3)
    sizes = itertools.count(1)  # the tables are kept, so each run needs a new polygon
    jobs = {
        "That norm, 1,000 uniform sites: `delaunay`": lambda: xs.delaunay(few, NORM),
        "The same, to cells": lambda: xs.voronoi(few, NORM).cells(),
        "Moscow, a 20×20 lattice: `delaunay`": lambda: xs.delaunay(lattice, "moscow"),
        "The same, `voronoi`": lambda: xs.voronoi(lattice, "moscow"),
        "A new polygon of 32 corners, 10 sites": lambda: xs.delaunay(
            few[:10], xs.Polygon((1000 * corners).round() * next(sizes))
        ),
    }
    header("Job", "Time")
    for name, job in jobs.items():
        row(name, seconds(medians(job, rounds=3)[0]))
