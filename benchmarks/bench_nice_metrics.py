"""Composed metrics and Moscow, against the hexagon: the structure and the vertices as doubles."""

from . import inputs
from .bench_voronoi import HEXAGON, diagram
from .measure import header, medians, ratio, row, seconds


def run() -> None:
    small, large = (2 * inputs.uniform(count) - 1 for count in (10**4, 10**5))
    header(
        "10^4 uniform sites about the origin", "Time", "Against the hexagon", "10^5 against 10^4"
    )
    for metric in ("composed:above=l1,below=linf", "moscow"):
        hexagon, ours, tenfold = medians(
            diagram(small, HEXAGON),
            diagram(small, metric),
            diagram(large, metric),
            rounds=3,
        )
        row(metric, seconds(ours), ratio(ours, hexagon), ratio(tenfold, ours))
