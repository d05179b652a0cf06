"""Compares a smooth metric's diagrams with its distance function, evaluated directly."""

import random
from collections.abc import Iterator
from itertools import product
from typing import Any

from ..entry_points.sweeping import delaunay, voronoi
from ..kernel.errors import InputError, Undecided
from ..kernel.extras import optional_module
from ..kernel.metrics import as_gauge

DIGITS, AGREED_DIGITS = 60, 40

Place = tuple[int, int]


def small_sets(cases: int, seed: int) -> Iterator[list[Place]]:
    rng = random.Random(seed)
    for case in range(cases):
        side = (4, 8, 100)[case % 3]
        yield rng.sample(list(product(range(side), range(side))), rng.randint(4, 8))


def disagreement(points: list[Place], metric: Any) -> str | None:
    if not hasattr(metric, "_as_gauge"):
        raise InputError(f"{metric} is no SmoothMetric")
    as_gauge(metric)  # says what is wrong with the distance, if that is plain
    try:
        with optional_module("mpmath").workdps(DIGITS):
            return next(_problems(points, metric), None)
    except Undecided:
        return None
    except InputError as error:
        return str(error)


def _problems(points: list[Place], metric: Any) -> Iterator[str]:
    sympy, mpmath = optional_module("sympy"), optional_module("mpmath")
    across, up = sympy.symbols("x y", real=True)
    distance = sympy.lambdify((across, up), metric.distance(across, up), "mpmath")

    def nearest(x: Any, y: Any) -> set[int]:
        x, y = map(mpmath.mpmathify, (x, y))
        found = [distance(x - u, y - v) for u, v in points]
        least = min(found) * (1 + mpmath.mpf(10) ** -AGREED_DIGITS)
        return {at for at, each in enumerate(found) if each <= least}

    first, second = (delaunay(points, metric, method=each) for each in ("skyum", "wavefront"))
    if first.edges.tolist() != second.edges.tolist():
        yield "the two sweeps give different edges"
    diagram = voronoi(points, metric)
    halves = diagram.half_edges
    for at, vertex in enumerate(diagram.vertices):
        own, meant = set(halves.site[halves.origin == at].tolist()), nearest(*vertex)
        if own != meant:
            yield f"the sites {sorted(own)} meet in a vertex, but nearest to it are {sorted(meant)}"
    for p, q in product(points[:3], points[1:]):
        query = p[0] + q[0] // 2, (p[1] + q[1]) // 2
        if (owner := diagram.locate(query)) not in nearest(*query):
            yield f"site {owner} owns {query}, but is not nearest to it"
