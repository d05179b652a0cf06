"""Every metric's triangulation or graph, and the share of decisions that each stage took."""

from functools import partial

import exactsweep as xs
from exactsweep.kernel.stages import STAGES

from . import inputs
from .bench_cgal import shares
from .bench_voronoi import HEXAGON
from .measure import header, medians, ratio, row

METRICS = {
    "l1": "l1",
    "linf": "linf",
    "l3": "l3",
    "l1.5": "l1.5",
    "ellipse": "ellipse:2,1",
    "hexagon": HEXAGON,
    "composed": "composed:above=l1,below=linf",
    "moscow": "moscow",
}


def run() -> None:
    header("Metric", "Input", "Against L2", *STAGES)
    for name, metric in METRICS.items():
        side = 10 if name == "moscow" else 100
        for label, points in (
            ("10^4 uniform", 2 * inputs.uniform(10**4) - 1),
            (f"{side}×{side} grid", inputs.grid(side * side) - side // 2),
        ):
            tasks = partial(xs.delaunay, points, metric), partial(xs.delaunay, points)
            ours, euclidean = medians(*tasks, rounds=3)
            row(name, label, ratio(ours, euclidean), *shares(tasks[0]()))
