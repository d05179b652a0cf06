"""Point location and nearest neighbours beside a k-d tree, and predicates beside numpy and CGAL."""

import timeit
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

import exactsweep as xs
from exactsweep import kernel
from exactsweep.kernel.arrays import FloatArray

from . import inputs
from .measure import header, medians, ratio, row

FAMILIES = inputs.uniform, inputs.clustered, inputs.grid, inputs.tilted_grid


def query_ratios(sites: FloatArray) -> list[str]:
    queries = np.random.default_rng(1).uniform(sites.min(0), sites.max(0), (10**6, 2))
    tree, located, found, near_tree, near = medians(
        lambda: cKDTree(sites).query(queries),
        lambda: xs.voronoi(sites).locate(queries),
        lambda: xs.delaunay(sites).find_simplex(queries),
        lambda: cKDTree(sites).query(sites, 2),
        lambda: xs.nearest_neighbors(sites),
        rounds=3,
    )
    return [ratio(located, tree), ratio(found, tree), ratio(near, near_tree)]


def determinant(p: FloatArray, q: FloatArray, r: FloatArray) -> object:
    return np.sign(
        (q[:, 0] - p[:, 0]) * (r[:, 1] - p[:, 1]) - (q[:, 1] - p[:, 1]) * (r[:, 0] - p[:, 0])
    )


def one_call() -> None:
    from CGAL.CGAL_Kernel import Point_2, orientation

    p, q, r = map(tuple, inputs.uniform(3).tolist())
    built = [Point_2(*each) for each in (p, q, r)]
    calls = (
        lambda: kernel.orientation(p, q, r),
        lambda: orientation(Point_2(*p), Point_2(*q), Point_2(*r)),
        lambda: orientation(*built),
    )
    mine, theirs, bare = medians(*(partial(timeit.timeit, each, number=10**5) for each in calls))
    header("One call", "Time", "Against CGAL", "With its points built off the clock")
    row("orientation", f"{mine * 10:.2f} µs", ratio(mine, theirs), ratio(mine, bare))


def run() -> None:
    names = "locate", "find_simplex", "nearest_neighbors"
    header("10^5 sites, against cKDTree", *names, "orientation, against numpy")
    for make in FAMILIES:
        points = make(10**6)
        columns = [np.roll(points, shift, axis=0) for shift in range(3)]
        turns = medians(partial(kernel.orientation, *columns), partial(determinant, *columns))
        row(make.__name__.replace("_", " "), *query_ratios(make(10**5)), ratio(*turns))
    one_call()
