"""Verifies that an edge list is a planar subdivision with one face for each site. O(n).

It shares nothing with the code that makes the links, and is cheap enough to run on every diagram.
"""

from ..kernel.arrays import NONE, IndexArray, Ints, ints, view


def topology_fault(
    sites: IndexArray, origins: IndexArray, links: IndexArray, site_count: int, vertex_count: int
) -> str:
    """Return what is wrong with these half-edges, or "" if nothing is."""
    site: Ints = view(sites)
    origin: Ints = view(origins)
    following: Ints = view(links)
    count = len(site)
    if count & 1 or len(origin) != count or len(following) != count:
        return "a half-edge has no twin"
    if site_count < 2:
        return "a lone site has borders" if count or vertex_count else ""
    first, used = ints(site_count, NONE), ints(vertex_count + 1)
    for half in range(count):
        if not (
            0 <= site[half] < site_count
            and NONE <= origin[half] < vertex_count
            and 0 <= following[half] < count
        ):
            return "a link leads nowhere"
        if site[half] == site[half ^ 1]:
            return "a site borders itself"
        first[site[half]], used[origin[half] + 1] = half, 1
    for vertex in range(vertex_count + 1):
        if not used[vertex]:
            return "a vertex is on no edge"
    # Cycles of different sites are disjoint. If they hold every half-edge, `next` is a permutation.
    unseen = count
    for owner in range(site_count):
        start = half = first[owner]
        if start == NONE:
            return "a site has no border"
        while True:
            after, unseen = following[half], unseen - 1
            if site[after] != owner or unseen < 0:
                return "a site's border does not close"
            if origin[after] != origin[half ^ 1]:
                return "a half-edge does not start where the one before it ends"
            half = after
            if half == start:
                break
    if unseen:
        return "a site's border is not one cycle"
    # Infinity counts as a vertex. One on both sides of a one-dimensional piece counts twice.
    expected = 2 + count // 2 - site_count
    if vertex_count + 1 != expected and _fans(following) != expected:
        return "Euler's formula does not hold"
    return ""


def _fans(following: Ints) -> int:
    """Count the cycles of half-edges that leave one vertex. `following` is a permutation."""
    seen, found = ints(len(following)), 0
    for start in range(len(following)):
        found += 1 - seen[start]
        half = start
        while not seen[half]:
            seen[half], half = 1, following[half ^ 1]
    return found
