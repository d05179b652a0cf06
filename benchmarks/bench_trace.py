"""From 200 points to the page that plays their sweep."""

import tempfile
from functools import partial
from pathlib import Path

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray

from . import inputs
from .measure import header, medians, row, seconds


def page(points: FloatArray, metric: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        xs.trace(points, metric).save(Path(folder, "sweep.html"))


def run() -> None:
    sets = inputs.uniform(200) - 0.5, inputs.grid(196) - 5, inputs.rounded_circle(200)
    header("A page of 200 points", "Uniform", "Grid", "Circle")
    for metric in ("l2", "l1", "l3", "norm:(x+y)^4+y^4", "composed:above=l1,below=linf", "moscow"):
        times = medians(*(partial(page, points, metric) for points in sets), rounds=3)
        row(f"`{metric}`", *map(seconds, times))
