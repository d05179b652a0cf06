"""`triangulate` beside Triangle, and `check_polygon` beside `triangulate`."""

import timeit
from functools import partial

import numpy as np

import exactsweep as xs

from .bench_segments import jagged, skyline, staircase, wavy
from .measure import header, medians, ratio, row, seconds


def regular(count: int) -> tuple[np.ndarray, None]:
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)]), None


def run() -> None:
    from triangle import triangulate

    header("Outline", "20 corners", "10^5 corners", "Time", "check_polygon, against that")
    for make in (wavy, jagged, skyline, staircase, regular):
        times = []
        for count, number in ((20, 1000), (10**5, 1)):
            ring = make(count)[0].astype(float)
            order = np.arange(len(ring))
            given = {"vertices": ring, "segments": np.column_stack([order, np.roll(order, -1)])}
            calls = (
                partial(xs.triangulate, ring),
                partial(triangulate, given, "pQ"),
                partial(xs.check_polygon, ring, xs.triangulate(ring).simplices),
            )
            times.append(medians(*(partial(timeit.timeit, each, number=number) for each in calls)))
        small, (ours, theirs, check) = times
        row(
            make.__name__, ratio(*small[:2]), ratio(ours, theirs), seconds(ours), ratio(check, ours)
        )
