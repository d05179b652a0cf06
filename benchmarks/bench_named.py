"""The exact sweeps, as a named method runs them, beside CGAL and beside the quickest route."""

from functools import partial

import numpy as np

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray

from . import inputs, peers
from .measure import header, medians, ratio, row


def grid_turned_exactly(count: int) -> FloatArray:
    x, y = inputs.grid(count).T
    return np.column_stack([4 * x - 3 * y, 3 * x + 4 * y])


def run() -> None:
    header("Against CGAL", "Points", "`skyum`", "`wavefront`", "No method")
    for make, count in (
        (inputs.uniform, 10**6),
        (inputs.grid, 10**6),
        (inputs.grid_of_tenths, 90_000),
        (inputs.hexagonal_grid, 90_000),
        (inputs.pixels, 90_000),
        (inputs.tilted_grid, 90_000),
        (inputs.grid_turned_by_45_degrees, 90_000),
        (grid_turned_exactly, 90_000),
        (inputs.rounded_circle, 90_000),
    ):
        points = make(count)
        tasks = [partial(xs.delaunay, points, method=each) for each in ("skyum", "wavefront", None)]
        theirs, *ours = medians(peers.cgal(points), *tasks)
        name = make.__name__.replace("_", " ")
        row(name, f"{len(points):,}", *(ratio(each, theirs) for each in ours))

    header("`skyum` against no method, 2,500 points", "Uniform", "Grid", "Tilted grid")
    for metric in ("ellipse:2,1,0,0,1,1", "l3", "l1.5", "norm:x^4+x^2*y^2+2*y^4"):
        cells = []
        for make in (inputs.uniform, inputs.grid, inputs.tilted_grid):
            task = partial(xs.delaunay, make(2500), metric)
            cells.append(ratio(*medians(partial(task, method="skyum"), task, rounds=1)))
        row(f"`{metric}`", *cells)
