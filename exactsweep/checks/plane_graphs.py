"""Is a straight-line graph plane, connected, and made of triangles? Sites are in sorted order."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cmp_to_key

from ..kernel.sites.numbered import Sites
from ..mesh.chains import sides, twice_area
from .faults import Faults

Edge = tuple[int, int]  # the lesser site first


def rotations(sites: Sites, edges: list[Edge], faults: Faults) -> list[list[int]] | None:
    """Return each site's neighbours counter-clockwise, or report a crossing and return None.

    This is Shamos and Hoey's test: edges that cross are neighbours on a sweep line before they do.
    """
    around: list[list[int]] = [[] for _ in range(sites.count)]
    for low, high in edges:
        around[low].append(high)
    met: list[Edge] = []  # from right to left, as seen in the direction of the sweep

    def cross(first: Edge, second: Edge) -> bool:
        return all(
            sites.orientation(*one, other[0]) * sites.orientation(*one, other[1]) < 0
            for one, other in ((first, second), (second, first))
        )

    for site, later in enumerate(around):

        def side(edge: Edge, site: int = site) -> int:
            return 0 if edge[1] == site else -sites.orientation(*edge, site)

        first, end = bisect_left(met, 0, key=side), bisect_right(met, 0, key=side)
        if through := [edge for edge in met[first:end] if edge[1] != site]:
            faults.add(
                "site on an edge", (site, *through[0]), "site {0} lies inside the edge {1}, {2}"
            )
            return None
        later.sort(key=cmp_to_key(lambda p, q, site=site: sites.orientation(site, q, p)))  # type: ignore[misc]
        earlier = [low for low, _ in reversed(met[first:end])]
        met[first:end] = [(site, high) for high in later]
        for at in {first, first + len(later)}:
            if 0 < at < len(met) and cross(met[at - 1], met[at]):
                message = "the edge {0}, {1} crosses the edge {2}, {3}"
                faults.add("edges cross", (*met[at - 1], *met[at]), message)
                return None
        later += earlier
    return around


def faces(around: list[list[int]]) -> Iterator[list[int]]:
    """Yield each closed walk that keeps a face on its left."""
    turn_to = {
        (after, site): before for site, ring in enumerate(around) for before, after in sides(ring)
    }
    for edge in list(turn_to):
        walk = []
        while edge in turn_to:
            walk.append(edge[0])
            edge = edge[1], turn_to.pop(edge)
        if walk:
            yield walk


def check_faces(
    sites: Sites, around: list[list[int]], listed: set[frozenset[int]] | None, faults: Faults
) -> list[int]:
    """Compare the bounded faces with the listed triangles. Return the walk round the outside."""
    for site, ring in enumerate(around):
        if not ring and sites.count > 1:
            faults.add("site dropped", [site], "site {0} is on no edge")
    outer, found = [], set()
    for walk in faces(around):
        if len(walk) == 3 and sites.orientation(*walk) > 0:
            found.add(frozenset(walk))
            if listed is not None and frozenset(walk) not in listed:
                faults.add("hole", walk, "the face {all} is not among the triangles")
        elif twice_area([sites.point(site) for site in walk]) > 0:
            faults.add("hole", walk, "the face {all} is not a triangle")
        else:
            outer.append(walk)
    for triangle in sorted(map(sorted, (listed or set()) - found)):
        faults.add("double cover", triangle, "the triangle {all} has other edges inside it")
    for walk in outer[1:]:
        faults.add("not connected", (outer[0][0], walk[0]), "no path joins sites {0} and {1}")
    return outer[0] if outer else []
