"""Every generator and every structured family beside CGAL, the worst first."""

import multiprocessing
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from tqdm import tqdm

import exactsweep as xs
from exactsweep.kernel.arrays import FloatArray
from exactsweep.oracle.inputs.generators import FAMILIES
from exactsweep.testing import generate

from . import inputs, peers
from .measure import header, medians, row

COUNTS = 20_000, 200_000
SEEDS = 4  # a seed picks a generator's variant, and the worst one counts
PATIENCE = 1e-5  # seconds a point, which is about ten times what CGAL usually takes

Make = Callable[[int], FloatArray]


def generated(kind: str, seed: int, count: int) -> FloatArray:
    return np.asarray(xs.Points(generate(kind, count, seed=seed)), float)


def families() -> Iterator[tuple[str, list[Make]]]:
    for kind in FAMILIES:
        yield f"`{kind}`", [partial(generated, kind, seed) for seed in range(SEEDS)]
    for make in inputs.STRUCTURED:
        yield make.__name__.replace("_", " "), [make]


def ends_within(task: Callable[[], object], seconds: float) -> bool:
    process = multiprocessing.get_context("fork").Process(target=task)
    process.start()
    process.join(seconds)
    has_ended = not process.is_alive()
    process.kill()
    process.join()
    return has_ended


def against_cgal(points: FloatArray) -> tuple[float, str]:
    """Return the ratio, and "<" if it is only a bound: CGAL is quadratic on collinear points."""
    ours, theirs = lambda: xs.delaunay(points).simplices, peers.cgal(points)
    patience = PATIENCE * len(points)
    if not ends_within(theirs, patience):
        return medians(ours, rounds=3)[0] / patience, "<"
    own, other = medians(ours, theirs, rounds=3)
    return own / other, ""


def run() -> None:
    found = {
        name: [max(against_cgal(make(count)) for make in variants) for count in COUNTS]
        for name, variants in tqdm(list(families()), leave=False)
    }
    header("Against CGAL", *(f"{count:,} points" for count in COUNTS))
    for name in sorted(found, key=lambda name: max(found[name]), reverse=True):
        row(name, *(f"{bound}{max(ratio, 0.01):.2f}×" for ratio, bound in found[name]))
