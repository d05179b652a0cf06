"""Against CGAL's range insertion, with the share of decisions that each stage took."""

import os
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import exactsweep as xs
from exactsweep.kernel.stages import STAGES

from . import inputs, peers
from .measure import header, medians, ratio, row, seconds


def shares(result: Any) -> list[str]:
    totals = Counter[str]()
    for by_stage in result.decisions.values():
        totals.update(by_stage)
    return [f"{100 * totals[stage] / totals.total():.3g}%" for stage in STAGES]


def cases() -> Iterator[tuple[str, Any]]:
    yield "10^6 uniform", inputs.uniform(10**6)
    yield "10^6 clustered", inputs.clustered(10**6)
    cities = Path(os.environ.get("EXACTSWEEP_DATA", ""), "tsplib", "usa13509.tsp")
    if cities.exists():
        yield "usa13509", xs.read_points(cities)
    yield "1000×1000 grid", inputs.grid(10**6)
    yield "10^6 in a 1000:1 strip", inputs.strip(10**6)
    yield "10^6 six-decimal", inputs.six_decimals(10**6)
    yield "300×300 tilted grid", inputs.tilted_grid(90_000)
    yield "200,000 on a circle", inputs.rounded_circle(200_000)


def run() -> None:
    header("Input", "exactsweep", "CGAL", "Ratio", *STAGES)
    for name, points in cases():
        ours, theirs = medians(
            partial(xs.delaunay, points),
            peers.cgal(np.asarray(points, float)),
            rounds=7 if len(points) > 10**5 else 21,
        )
        row(name, seconds(ours), seconds(theirs), ratio(ours, theirs), *shares(xs.delaunay(points)))
