"""From points to shapely cells in a box, beside GEOS; and cells saved and drawn."""

import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray

from . import inputs
from .bench_voronoi import HEXAGON
from .measure import header, medians, peak_bytes, ratio, row, seconds

FAMILIES = inputs.uniform, inputs.clustered, inputs.grid
NAMES = [make.__name__ for make in FAMILIES]
STRAIGHT = {"l1": "l1", "linf": "linf", "hexagon": HEXAGON}
CURVED = {
    "l3": "l3",
    "l1.5": "l1.5",
    "ellipse": xs.Ellipse(2, 1, center=("1/2", 0)),
    "moscow": xs.Moscow(center=(0.5, 0.5)),
}


def box_of(points: FloatArray) -> tuple[float, ...]:
    margin = np.ptp(points, axis=0) / 100
    return (*(points.min(0) - margin), *(points.max(0) + margin))


def ours(points: FloatArray, metric: Any = "l2") -> Any:
    return xs.voronoi(points, metric).cells(box_of(points)).to_shapely()


def geos(points: FloatArray) -> object:
    """Its cells come in an order of its own: `ordered=True` would cost it more."""
    box = box_of(points)
    cells = shapely.voronoi_polygons(shapely.multipoints(points), extend_to=shapely.box(*box))
    return shapely.clip_by_rect(shapely.get_parts(cells), *box)


def _ragged_cells(count: int) -> object:
    cells = xs.voronoi(inputs.uniform(count)).cells((0, 0, 1, 1))
    return cells.coordinates, cells.areas


def against_geos(metrics: dict[str, Any], count: int, rounds: int) -> None:
    header(f"{count:,} sites, against GEOS's L2", *NAMES)
    for name, metric in metrics.items():
        pairs = ((partial(ours, p, metric), partial(geos, p)) for p in (f(count) for f in FAMILIES))
        row(name, *(ratio(*medians(*pair, rounds=rounds)) for pair in pairs))


def run() -> None:
    header("L2 cells", "Sites", "exactsweep", "GEOS", "Ratio", "Against a tenth of the sites")
    for make in FAMILIES:
        before = 0.0
        for count, rounds in ((30_000, 9), (10**5, 3), (10**6, 3)):
            points = make(count)
            mine, theirs = medians(partial(ours, points), partial(geos, points), rounds=rounds)
            growth = ratio(mine, before) if count == 10**6 else ""
            times = seconds(mine), seconds(theirs), ratio(mine, theirs)
            row(make.__name__, f"{count:,}", *times, growth)
            before = mine
    print(f"\nA million cells, before shapely: {peak_bytes(_ragged_cells, 10**6) / 1e6:.0f} MB")
    against_geos(STRAIGHT, 10**4, 5)
    against_geos(STRAIGHT, 10**5, 1)
    against_geos(CURVED, 1000, 3)
    against_geos(CURVED, 10**4, 1)

    header("From points to a file", *NAMES)
    with tempfile.TemporaryDirectory() as folder:
        for name, count in (("diagram.json", 20_000), ("cells.png", 10**4)):
            tasks = (partial(_save, make(count), Path(folder, name)) for make in FAMILIES)
            row(f"{name}, {count:,} sites", *map(seconds, medians(*tasks, rounds=3)))


def _save(points: FloatArray, path: Path) -> None:
    xs.voronoi(points).save(path)
