"""Ten million sites."""

from functools import partial

import exactsweep as xs

from . import inputs
from .bench_delaunay import triangulate_uniform
from .measure import header, medians, peak_bytes, ratio, row, seconds


def run() -> None:
    small, large = medians(
        *(partial(xs.delaunay, inputs.uniform(n)) for n in (10**6, 10**7)), rounds=3
    )
    peak = peak_bytes(triangulate_uniform, 10**7) / 10**7
    header("Uniform", "Time", "Against 10^6", "Peak memory, input included")
    row("10^7 sites", seconds(large), ratio(large, small), f"{peak:.0f} bytes a site")
