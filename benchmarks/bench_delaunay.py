"""The Euclidean triangulation: against Triangle and scipy, its memory, and its growth."""

from functools import partial

import exactsweep as xs

from . import inputs, peers
from .measure import header, medians, peak_bytes, ratio, row, seconds


def triangulate_uniform(count: int) -> object:
    return xs.delaunay(inputs.uniform(count)).simplices


def run() -> None:
    points = inputs.uniform(10**6)
    others = {"Triangle": peers.triangle, "scipy": peers.scipy}
    tasks = [peer(points) for peer in others.values()]
    ours, *theirs = medians(lambda: xs.delaunay(points).simplices, *tasks, rounds=3)
    header("10^6 uniform doubles", "Peer", "exactsweep", "Ratio")
    for name, taken in zip(others, theirs, strict=True):
        row(name, seconds(taken), seconds(ours), ratio(ours, taken))
    peak = peak_bytes(triangulate_uniform, 10**6) / 10**6
    print(f"\nPeak memory, input included: {peak:.0f} bytes a site")

    sets = list(points[:20_000].reshape(-1, 10, 2))
    others_on_sets = list(map(peers.scipy, sets))
    ours, scipy = medians(
        lambda: [xs.delaunay(each).simplices for each in sets],
        lambda: [task() for task in others_on_sets],
    )
    print(f"\nSets of ten points: {1e6 * ours / len(sets):.0f} µs each, {ratio(ours, scipy)} scipy")

    header("Input", "Sites", "Time", "Against a tenth of the sites")
    for make, count in (
        (inputs.grid, 90_000),
        (inputs.parabola, 10**5),
        (inputs.one_row, 10**5),
        (inputs.one_column, 10**5),
    ):
        small, large = medians(*(partial(xs.delaunay, make(n)) for n in (count // 10, count)))
        row(make.__name__.replace("_", " "), f"{count:,}", seconds(large), ratio(large, small))
