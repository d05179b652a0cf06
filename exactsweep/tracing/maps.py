"""Where the arcs of Wang's shortest-path maps are. `way` is +1 for the first sweep, else -1."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ..kernel.arrays import FloatArray
from .scenes import FAR, Run


def _borders(scene: Any, front: Sequence[int], way: int) -> tuple[list[int], FloatArray]:
    """Return the sites by their place on the line, and the positions of their regions' ends."""
    sites = list(front)
    if scene.position(scene.sites[sites[0]]) > scene.position(scene.sites[sites[-1]]):
        sites.reverse()
    s, lead = scene.position(scene.sites[sites]), way * scene.birth(scene.sites[sites]) / FAR
    return sites, np.r_[-1, (s[:-1] + s[1:] + lead[:-1] - lead[1:]) / 2, 1]


def shares(scene: Any, front: Sequence[int], way: int, time: float) -> list[Run]:
    """Return the sweep line, shared out among the regions."""
    sites, borders = _borders(scene, front, way)
    ends = scene.place(borders, time)
    return [(site, ends[at : at + 2]) for at, site in enumerate(sites)]


def arcs(scene: Any, steps: Iterable[tuple[int, Sequence[int]]], way: int) -> list[FloatArray]:
    """Return a whole map, given each new site and the front that it leaves."""
    found, growing = [], dict[tuple[int, int], FloatArray]()
    for site, front in steps:
        time = scene.birth(scene.sites[site])
        runs = shares(scene, front, way, time)
        corners = {(min(p, q), max(p, q)): own[1] for (p, own), (q, _) in pairwise(runs)}
        found.append(dict(runs)[site])
        for pair in growing.keys() - corners.keys():
            start = growing.pop(pair)
            found.append(np.array([start, start + (time - scene.birth(start)) * scene.way]))
        growing = corners | growing
    return found + [np.array([start, start + way * FAR * scene.way]) for start in growing.values()]
