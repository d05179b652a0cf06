"""Makes cells from loose sides in doubles, and tests them exactly."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.arithmetic.numbers import exact_pair
from ...kernel.arrays import NONE, FloatArray, IndexArray
from ...kernel.predicates import orientation
from ...mesh.chains import loops, sharpest_left
from .outlines import contacts, windings_on_the_left
from .rings import traced
from .side_tree import SideTree
from .tiling import Tiling, numbered, tiling_of, twins_of


class Assembly:
    """Each site's sides must form closed chains. Two that are opposite cancel.

    A *node* is a corner of one site, and a *fork* is a node that several sides leave.
    """

    def __init__(self, sides: FloatArray, sites: IndexArray, site_count: int) -> None:
        keys = sites.astype(np.int64)[:, None] << 32 | numbered(sides)
        keys, nodes = np.unique(keys.ravel(), return_inverse=True)
        kept = twins_of(nodes.reshape(-1, 2)) == NONE
        sides, sites, nodes = sides[kept], sites[kept], nodes.reshape(-1, 2)[kept]
        is_fork = np.bincount(nodes[:, 0], minlength=len(keys)) > 1
        leaving = np.empty(len(keys), np.int32)
        leaving[nodes[:, 0]] = np.arange(len(nodes))
        links = np.column_stack([2 * leaving[nodes[:, 1]], np.full(len(nodes), NONE, np.int32)])
        self._forked = np.unique(keys[is_fork] >> 32)
        _link_at_forks(links, sides, nodes, np.flatnonzero(np.isin(sites, self._forked)))
        # Each side's row stands in for the site across it, and so comes back in the rings' order.
        labels = np.column_stack([sites, np.arange(len(sites))]).astype(np.int32)
        corners, rows, starts, owners = traced(sides, labels, links)
        self._rings = tiling_of(site_count, corners, np.diff(starts), owners, [])
        self._sides, self._sites, self._nodes = sides[rows], sites[rows], nodes[rows]
        self._is_at_fork = is_fork[self._nodes[:, 0]]
        self._ring_of = np.arange(len(owners)).repeat(self._rings.lengths)

    @cached_property
    def _tree(self) -> SideTree:
        return SideTree(self._sides, self._sites)

    @cached_property
    def _is_hole(self) -> NDArray[np.bool_]:
        """A simple ring turns its own way at its least corner."""
        least = np.minimum.reduceat(self._nodes[:, 0], self._rings.starts[:-1])[self._ring_of]
        before, after = (self._sides[self._nodes[:, end] == least] for end in (1, 0))
        found: NDArray[np.bool_] = orientation(before[:, 0], after[:, 0], after[:, 1]) < 0
        return found

    def _rays(self, tested: NDArray[Any]) -> tuple[IndexArray, IndexArray, NDArray[np.int8]]:
        return windings_on_the_left(self._tree, self._sides, self._sites, tested)

    def _holed(self) -> NDArray[np.bool_]:
        """Mark the rings of the sites that have holes."""
        return np.isin(self._rings.sites, self._rings.sites[self._is_hole])

    def unsound(self, trusts_shells: bool = False) -> list[int]:
        """Return the sites whose sides meet other than end to end, or bound no region.

        With `trusts_shells`, a site with no holes passes even if its rings are nested.
        """
        crossing, touched, _ = contacts(self._tree, self._sides, True)
        keys = np.sort(self._nodes[self._is_at_fork] @ [1 << 32, 1])
        repeated = np.isin(self._nodes[:, 0], keys[1:][keys[1:] == keys[:-1]] >> 32)
        # Along a ring, the winding number changes only at forks.
        is_tested = self._is_at_fork.copy()
        is_tested[self._rings.starts[:-1]] = True
        tested = np.flatnonzero(is_tested & (self._holed()[self._ring_of] | (not trusts_shells)))
        ray, _, steps = self._rays(tested)
        wrong = tested[np.bincount(ray, steps, len(tested)) != 1]
        faulty = np.concatenate([crossing, touched, np.flatnonzero(repeated), wrong])
        found: list[int] = np.unique(self._sites[faulty]).tolist()
        return found

    def tiling(self) -> Tiling:
        """Return the rings, each hole after its shell if its site is sound."""
        rings, holed = self._rings, np.flatnonzero(self._holed())
        ray, side, steps = self._rays(rings.starts[holed])
        pairs, where = np.unique(holed[ray] << 32 | self._ring_of[side], return_inverse=True)
        pairs = pairs[np.bincount(where, steps, len(pairs)) != 0]
        inner, outer, shells = pairs >> 32, pairs & 0xFFFF_FFFF, np.arange(len(rings.sites))
        # A hole and its shell have one face on their left, so the same rings are round both rays.
        depths = np.bincount(inner, minlength=len(shells))
        is_own = ~self._is_hole[outer] & (depths[inner] == depths[outer])
        shells[inner[is_own]] = outer[is_own]
        order = np.lexsort((self._is_hole, shells))
        corners = rings.corners[np.argsort(np.argsort(order)[self._ring_of], kind="stable")]
        columns = rings.lengths[order], rings.sites[order], self._is_hole[order]
        return tiling_of(rings.site_count, corners, *columns)


def _link_at_forks(
    links: IndexArray, sides: FloatArray, nodes: NDArray[Any], rows: NDArray[Any]
) -> None:
    """Link some rows afresh, into rings that pass no node twice."""
    pairs, row_of = list(map(tuple, nodes[rows].tolist())), defaultdict(list)
    for pair, row in zip(pairs, rows.tolist(), strict=True):
        row_of[pair].append(row)
    leaving = {pair[0]: own[0] for pair, own in row_of.items()}

    def pick(before: int, fork: int, choices: list[int]) -> int:
        p, q, *ends = (
            exact_pair(sides[leaving[at], 0].tolist()) for at in (before, fork, *choices)
        )
        return choices[ends.index(sharpest_left(p, q, ends))]

    for loop in loops(pairs, pick):
        ring = [row_of[pair].pop() for pair in pairwise([*loop, loop[0]])]
        links[ring, 0] = 2 * np.roll(ring, -1)


def bounds_a_region(sides: Any) -> bool:
    """Tell whether closed chains meet only end to end, and wind round no point but once or not."""
    outline = np.asarray(sides, float).reshape(-1, 2, 2)
    return not Assembly(outline, np.zeros(len(outline), np.int32), 1).unsound()
