"""Do the triangles cover a region exactly once?

Counter-clockwise triangles cover each point as often as their summed borders wind round it. So
they cover the region once if and only if those borders cancel down to the region's own. What is
left over outlines the faults.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from ..kernel.arithmetic.vectors import cross
from ..kernel.arrays import IndexArray
from ..kernel.sites.numbered import Sites
from ..mesh.chains import by_line, cancelled, loops, net_pieces, sides
from ..mesh.edges import in_sweep_order
from ..mesh.scans import turn_left
from ..mesh.triangles import SHARED, twins_of
from .faults import MAX_FAULTS, Faults

Edge = tuple[int, int]


def directed_edges(triangles: IndexArray, half_edges: Iterable[int]) -> list[Edge]:
    rows, corners = np.divmod(np.asarray(half_edges, np.int64), 3)
    tails, heads = triangles[rows, corners], triangles[rows, (corners + 1) % 3]
    return list(zip(tails.tolist(), heads.tolist(), strict=True))


def sound_triangles(
    sites: Sites, triangles: IndexArray, faults: Faults
) -> tuple[IndexArray, IndexArray]:
    """Return the triangles that are neither flat nor repeated, turned left, and their twins."""
    triangles = in_sweep_order(triangles, sites.count)
    flat = turn_left(sites, triangles)
    for row in flat[:MAX_FAULTS]:
        faults.add("flat triangle", triangles[row], "the triangle {all} has no area")
    if len(flat):
        triangles = np.delete(triangles, flat, axis=0)
    twins = twins_of(triangles, sites.count)
    if (twins == SHARED).any():
        _, kept = np.unique(np.sort(triangles, axis=1), axis=0, return_index=True)
        for row in np.setdiff1d(np.arange(len(triangles)), kept)[:MAX_FAULTS]:
            faults.add("repeated triangle", triangles[row], "the triangle {all} occurs again")
        triangles = triangles[np.sort(kept)]
        twins = twins_of(triangles, sites.count)
        _report_folds(triangles, np.flatnonzero(twins == SHARED)[:MAX_FAULTS], faults)
    return triangles, twins


def _report_folds(triangles: IndexArray, shared: Iterable[int], faults: Faults) -> None:
    keys = (triangles.astype(np.int64) << 32 | np.roll(triangles, -1, axis=1)).reshape(-1)
    order = np.argsort(keys, kind="stable")
    apexes = np.roll(triangles, 1, axis=1).reshape(-1)
    for edge, (p, q) in zip(shared, directed_edges(triangles, shared), strict=True):
        first = order[np.searchsorted(keys, keys[edge], sorter=order)]
        message = (
            "the triangles on the edge {0}, {1} with corners {2} and {3} lie on one side of it"
        )
        faults.add("overlap", (p, q, apexes[first], apexes[edge]), message)


def check_cover(
    sites: Sites, triangles: IndexArray, twins: IndexArray, border: list[Edge], faults: Faults
) -> None:
    """Report how the triangles fail to cover once the region on the left of `border`."""
    unmatched = directed_edges(triangles, np.flatnonzero(twins < 0))
    excess = cancelled([*unmatched, *((head, tail) for tail, head in border)])
    pieces = list(_split_at_sites(sites, excess, faults))
    folded = set(directed_edges(triangles, np.flatnonzero(twins == SHARED)))
    outer = {(head, tail) for tail, head in border}
    outlines = list(loops(pieces))
    winding = _Winding(sites, outlines)
    for loop in outlines[:MAX_FAULTS]:
        if winding.steps > 10 * len(pieces) + 100_000:
            break  # enough is reported, and going on could take quadratic time
        edges = list(sides(loop))
        on_hull = [edge for edge in edges if edge in outer][:1]
        probes = on_hull + [edge for edge in edges if edge not in outer][:1]
        if any(winding.beside(edge, -1) < 0 for edge in probes):
            kind = "hull not covered" if on_hull else "hole"
            faults.add(kind, loop[::-1], "no triangle covers some of the polygon {all}")
        if folded.isdisjoint(edges) and any(winding.beside(edge, 1) > 0 for edge in probes):
            faults.add("double cover", loop, "some of the polygon {all} is covered twice")


def _split_at_sites(sites: Sites, edges: list[Edge], faults: Faults) -> Iterator[Edge]:
    """Cut edges where others on their line end, and cancel what then coincides."""
    for stops, line in by_line(edges, sites.point):
        following = dict(pairwise(stops))
        for low, high in map(sorted, line):
            if following[low] != high:
                message = "site {0} lies inside the edge {1}, {2}"
                faults.add("site on an edge", (following[low], low, high), message)
        yield from net_pieces(stops, line)


class _Winding:
    """Counts how often loops wind round a point just beside the middle of an edge."""

    def __init__(self, sites: Sites, loops: list[list[int]]) -> None:
        self.sites, self.steps, keys = sites, 0, sites.frame.keys
        self.loops = [np.array([loop, loop[1:] + loop[:1]]) for loop in loops]
        self.lows = np.array([keys[loop].min(axis=0) for loop in loops])
        self.highs = np.array([keys[loop].max(axis=0) for loop in loops])

    def beside(self, edge: Edge, side: int) -> int:
        ends = self.sites.frame.keys[list(edge)]
        near = ((self.lows <= ends.max(axis=0)) & (self.highs >= ends.min(axis=0))).all(axis=1)
        # The point is the middle, plus ε to the left or right, plus ε² along the edge.
        along = self.sites.exact_offset(edge[1], edge[0])
        nudges = (-side * along[1], side * along[0]), along
        total = 0
        for loop in (self.loops[at] for at in np.flatnonzero(near)):
            self.steps += loop.shape[1]
            levels = self.sites.frame.keys[loop, 1]
            is_level = (levels.min(axis=0) <= ends[:, 1].max()) & (
                levels.max(axis=0) >= ends[:, 1].min()
            )
            for tail, head in loop.T[is_level].tolist():
                x, y = self.sites.exact_offset(edge[0], tail)
                point = (2 * x + along[0], 2 * y + along[1]), *nudges
                step = self.sites.exact_offset(head, tail)
                heights = tuple(term[1] for term in point)
                above_tail, above_head = heights > (0, 0, 0), heights > (2 * step[1], 0, 0)
                left = tuple(cross(step, term) for term in point) > (0, 0, 0)
                if above_tail != above_head and left == above_tail:
                    total += 1 if left else -1
        return total
