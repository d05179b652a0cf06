"""The loops of edge_list.py, which has their drawings. Each is O(n)."""

import numpy as np

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view


def dual(
    triangles: IndexArray, twins: IndexArray, site_count: int
) -> tuple[IndexArray, IndexArray, IndexArray]:
    """Return the site, the origin and the next of each half-edge."""
    corner: Ints = view(triangles)
    twin: Ints = view(twins)
    size = len(twin) + int(np.count_nonzero(twins == NONE))
    site, origin, following = ints(size), ints(size), ints(size)
    of_side, arriving, filled = ints(len(twin)), ints(site_count), 0
    for side in range(len(twin)):
        if twin[side] < side:
            head = corner[side - 2 if side % 3 == 2 else side + 1]
            site[filled], site[filled + 1], of_side[side] = corner[side], head, filled
            origin[filled], origin[filled + 1] = NONE, side // 3
            if twin[side] == NONE:
                arriving[corner[side]] = filled
            else:
                origin[filled], of_side[twin[side]] = twin[side] // 3, filled + 1
            filled += 2
    for side in range(len(twin)):
        following[of_side[side]] = of_side[side + 2 if side % 3 == 0 else side - 1] ^ 1
        if twin[side] == NONE:
            following[of_side[side] + 1] = arriving[site[of_side[side] + 1]]
    return np.asarray(site), np.asarray(origin), np.asarray(following)


def in_order(sites: IndexArray, origins: IndexArray) -> IndexArray:
    """Return the halves of the edges that have a length, by their lesser site and then the other.

    Two counting sorts keep edges with the same two sites in the order that they had.
    """
    site: Ints = view(sites)
    origin: Ints = view(origins)
    site_count = int(sites.max(initial=0)) + 1
    by_greater, by_lesser, count = ints(site_count + 1), ints(site_count + 1), 0
    for half in range(0, len(site), 2):
        if origin[half] != origin[half + 1] or origin[half] == NONE:
            by_greater[max(site[half], site[half + 1]) + 1] += 1
            by_lesser[min(site[half], site[half + 1]) + 1] += 2
            count += 1
    for at in range(site_count):
        by_greater[at + 1] += by_greater[at]
        by_lesser[at + 1] += by_lesser[at]
    first_pass, halves = ints(count), ints(2 * count)
    for half in range(0, len(site), 2):
        if origin[half] != origin[half + 1] or origin[half] == NONE:
            greater = max(site[half], site[half + 1])
            first_pass[by_greater[greater]] = half
            by_greater[greater] += 1
    for at in range(count):
        half = first_pass[at]
        lesser, is_far = min(site[half], site[half + 1]), origin[half] == NONE
        half += site[half] > site[half + 1] if is_far == (origin[half + 1] == NONE) else is_far
        halves[by_lesser[lesser]], halves[by_lesser[lesser] + 1] = half, half ^ 1
        by_lesser[lesser] += 2
    return np.asarray(halves)


def selected(
    sites: IndexArray, origins: IndexArray, links: IndexArray, chosen: IndexArray, vertex_count: int
) -> tuple[IndexArray, IndexArray, IndexArray, IndexArray]:
    """Return the site, origin and next of the chosen halves, and the vertices as they appear."""
    old_site: Ints = view(sites)
    old_origin: Ints = view(origins)
    old_next: Ints = view(links)
    halves: Ints = view(chosen)
    place, number = ints(len(old_site), NONE), ints(vertex_count + 1, NONE)
    site, origin, following = ints(len(halves)), ints(len(halves)), ints(len(halves))
    vertices, found = ints(vertex_count), 0
    for at in range(len(halves)):
        vertex = old_origin[halves[at]]
        if vertex != NONE and number[vertex + 1] == NONE:
            number[vertex + 1], vertices[found] = found, vertex
            found += 1
        place[halves[at]], site[at], origin[at] = at, old_site[halves[at]], number[vertex + 1]
    spare = len(old_site)  # each dropped half is skipped once, unless the links are broken
    for at in range(len(halves)):
        half = old_next[halves[at]]
        while half != NONE and place[half] == NONE and spare > 0:
            half, spare = old_next[half], spare - 1
        following[at] = NONE if half == NONE else place[half]
    return np.asarray(site), np.asarray(origin), np.asarray(following), np.asarray(vertices)[:found]
