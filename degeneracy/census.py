"""Finds where points break the papers' general-position assumptions. Groups are lists of sites."""

from collections.abc import Callable, Iterable, Sequence
from functools import cmp_to_key
from itertools import groupby, pairwise

import numpy as np

from ..kernel.arithmetic.numbers import Rational
from ..kernel.arrays import overlapping_runs
from ..kernel.errors import Undecided
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.smooth.disks import DiskPredicates

Groups = list[list[int]]


def equal_values(values: Iterable[Rational]) -> Groups:
    """Return each set of two or more places that hold one value."""
    places: dict[Rational, list[int]] = {}
    for place, value in enumerate(values):
        places.setdefault(value, []).append(place)
    return [group for group in places.values() if len(group) > 1]


def straight_hull_sides(sites: Sites) -> Groups:
    """Return the sites on each side of the hull that has more than two."""
    ring = convex_hull(sites).tolist()
    if not ring:
        return [list(range(sites.count))] if sites.count > 2 else []
    ring.append(ring[0])
    corners = [
        at for at in range(1, len(ring) - 1) if sites.orientation(*ring[at - 1 : at + 2]) > 0
    ]
    sides = pairwise([0, *corners, len(ring) - 1])
    return [ring[start : end + 1] for start, end in sides if end - start > 1]


def plain_ties(sites: Sites) -> dict[str, Groups]:
    """Return the degeneracies that need no metric."""
    exact = [sites.point(site) for site in range(sites.count)]
    return {
        "equal x": equal_values(x for x, _ in exact),
        "equal y": equal_values(y for _, y in exact),
        "equal x + y": equal_values(x + y for x, y in exact),
        "equal x - y": equal_values(x - y for x, y in exact),
        "collinear on the hull": straight_hull_sides(sites),
    }


def top_ties(disks: DiskPredicates, faces: Sequence[Sequence[int]]) -> dict[str, Groups]:
    """Return the ties of the empty disks' tops with sites and with each other."""
    for event, face in enumerate(faces):
        disks.set_top(event, face[0], face[1], face[2])
    lower, upper = np.array(disks.bounds[: 2 * len(faces)]).reshape(-1, 2).T
    lower, upper = np.fmax(lower, -np.inf), np.fmin(upper, np.inf)  # NaN bounds nothing
    heights = disks.sites.frame.high[:, 1]
    firsts = np.asarray(np.searchsorted(heights, lower))
    ends = np.asarray(np.searchsorted(heights, upper, "right"))
    under_breakpoint, level, undecided = [], [], set[int]()

    def compare_tops(event: int, other: int) -> int:
        try:
            return disks.compare_tops(event, other)
        except Undecided:
            undecided.update((event, other))
            return 0

    for event in np.flatnonzero(firsts < ends).tolist():
        try:
            site = _site_level_with(disks, event, int(firsts[event]), int(ends[event]))
        except Undecided:
            undecided.add(event)
            continue
        if site is not None:
            summit = max(faces[event])
            if disks.sites.compare_y(summit, site) == 0:
                under_breakpoint.append([summit, *sorted(set(faces[event]) - {summit})])
            else:
                level.append([site, *sorted(faces[event])])
    equal = [
        sorted({site for event in events for site in faces[event]})
        for run in overlapping_runs(lower, upper)
        for events in _equal_runs(run, compare_tops)
        if undecided.isdisjoint(events)
    ]
    return {
        "site under a breakpoint": under_breakpoint,
        "site level with a top": level,
        "equal tops": equal,
    } | ({"undecided top": [list(faces[event]) for event in undecided]} if undecided else {})


def _site_level_with(disks: DiskPredicates, event: int, first: int, end: int) -> int | None:
    found = None
    while first < end:
        middle = (first + end) // 2
        order = disks.compare_top_to_site(event, middle)
        found = middle if order == 0 else found
        first, end = (middle + 1, end) if order > 0 else (first, middle)
    return found


def _equal_runs(events: list[int], compare: Callable[[int, int], int]) -> Groups:
    key = cmp_to_key(compare)
    runs = [list(run) for _, run in groupby(sorted(events, key=key), key)]
    return [run for run in runs if len(run) > 1]
