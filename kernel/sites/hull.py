"""The convex hull, by monotone chains."""

import numpy as np

from ..arrays import IndexArray, ints
from ..interrupts import STRIDE, heartbeat
from .numbered import Sites


def convex_hull(sites: Sites, is_strict: bool = False) -> IndexArray:
    """Return every one of the sorted sites that is on the hull, counter-clockwise from site 0.

    Return none if they are all collinear. If it `is_strict`, leave out those within a side. O(n).
    """
    count = sites.count
    ring, size, floor = ints(2 * count), 0, 0
    for step in range(2 * count - 1):
        if step & STRIDE == 0:
            heartbeat()
        site = step if step < count else 2 * count - 2 - step
        if step == count:
            floor = size - 1
        while (
            size >= floor + 2
            and sites.orientation(ring[size - 2], ring[size - 1], site) < is_strict
        ):
            size -= 1
        ring[size] = site
        size += 1
    return np.asarray(ring)[: 0 if size < 4 or size == 2 * count - 1 else size - 1]
