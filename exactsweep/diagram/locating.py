"""Point location, by a jump and a walk.

If a site does not own z, a shortest path from it to z leaves its region for a neighbour's, and that
neighbour is nearer, or as near and first in the tie order. So a greedy walk ends at the owner. It
starts from the best of √n sampled sites, which leaves about √n sites nearer than that.
"""

import math

import numpy as np

from ..kernel.arrays import IndexArray
from ..kernel.numbers import Point
from .geometry.base import Geometry


class Locator:
    def __init__(self, geometry: Geometry, pairs: IndexArray) -> None:
        self.geometry = geometry
        count = geometry.sites.count
        tails, heads = pairs.reshape(-1), pairs[:, ::-1].reshape(-1)
        self.neighbors = heads[np.argsort(tails)]
        self.starts = np.concatenate([[0], np.cumsum(np.bincount(tails, minlength=count))])
        self.sample = np.random.default_rng(0).choice(count, min(count, 8 * math.isqrt(count)))
        self.positions = geometry.rough_positions(self.sample)

    def _start(self, z: Point) -> int:
        # Doubles only choose where the exact walk starts.
        target = self.geometry.rough_position(z)
        return int(self.sample[np.argmin(((self.positions - target) ** 2).sum(axis=1))])

    def neighbors_of(self, site: int) -> list[int]:
        found: list[int] = self.neighbors[self.starts[site] : self.starts[site + 1]].tolist()
        return found

    def owner(self, z: Point) -> int:
        site = self._start(z)
        while True:
            best = site
            for other in self.neighbors_of(site):
                order = self.geometry.compare_distances(z, other, best)
                if (order or self.geometry.tie_order(other, best)) < 0:
                    best = other
            if best == site:
                return site
            site = best
