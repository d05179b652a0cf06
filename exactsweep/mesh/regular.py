"""Regular triangulations of sorted sites: which sites take part, and the chain on a line."""

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.weights.power import PowerPredicates
from ..progress import tracked


def at_new_places(sites: Sites) -> IndexArray:
    """Return the sites that are not where the one before them is."""
    keys = sites.frame.keys
    is_new = np.append(True, (keys[1:, 0] != keys[:-1, 0]) | (keys[1:, 1] != keys[:-1, 1]))
    return np.flatnonzero(is_new[: sites.count]).astype(np.int32)


def strict_corners(sites: Sites) -> IndexArray:
    """Return those of the hull in order of number, or the two ends of a line."""
    ring = convex_hull(sites, True)
    return np.sort(ring) if len(ring) else np.array([0, sites.count - 1][: sites.count], np.int32)


def lower_chain(power: PowerPredicates, line: IndexArray, keeps_ties: bool) -> IndexArray:
    """The greatest of three on a line is an end, so the tie rule keeps the middle one."""
    chain, least = list[int](), 0 if keeps_ties else 1
    for site in tracked("chain", line.tolist()):
        while len(chain) > 1 and power.on_a_line(chain[-2], site, chain[-1]) < least:
            chain.pop()
        chain.append(site)
    return np.array(chain, np.int32)


def with_areas(
    sites: Sites, triangles: IndexArray, twins: IndexArray, joined: IndexArray
) -> NDArray[np.bool_]:
    """Tell which sites are true corners of the lifted hull: on three creases, or on the rim.

    `joined` has the twins of the edges that are no creases.
    """
    tails, heads = triangles.reshape(-1), triangles[:, [1, 2, 0]].reshape(-1)
    creases = np.bincount(np.append(tails[joined == NONE], heads[twins == NONE]), None, sites.count)
    before = dict(zip(heads[twins == NONE].tolist(), tails[twins == NONE].tolist(), strict=True))
    for site in before.values():
        creases[before[site]] += sites.orientation(site, before[site], before[before[site]]) != 0
    return creases > 2
