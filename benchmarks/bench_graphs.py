"""The Gabriel and relative neighbourhood graphs, against the triangulation."""

from functools import partial

import exactsweep as xs

from . import inputs
from .measure import header, medians, ratio, row


def run() -> None:
    header("10^5 sites, against `delaunay`", "Gabriel", "Relative neighbourhood", "The same, L1")
    for make in (inputs.uniform, inputs.clustered):
        points = make(10**5)
        mesh, gabriel, lunes, diamonds = medians(
            partial(xs.delaunay, points),
            partial(xs.gabriel_graph, points),
            *(partial(xs.relative_neighborhood_graph, points, each) for each in ("l2", "l1")),
        )
        row(make.__name__, *(ratio(each, mesh) for each in (gabriel, lunes, diamonds)))
