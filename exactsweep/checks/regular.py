"""The definition with weights: the triangles tile the hull, and no lifted site is below them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..kernel.arrays import NONE, IndexArray
from ..kernel.sites.coordinates import from_rationals
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.sites.queries import Queries
from ..kernel.weights.power import PowerPredicates
from ..kernel.weights.sites import WeightedSites
from ..mesh.chains import sides
from ..mesh.edges import NO_EDGES, distinct_edges
from ..mesh.regular import at_new_places, lower_chain
from ..mesh.triangles import TriangleMesh
from ..mesh.walks import TriangleLocator
from ..progress import tracked
from .cover import check_cover, sound_triangles
from .faults import MAX_FAULTS, Faults
from .indices import as_sites
from .smooth import check_disks, report_stray_edges


def check_regular(
    weighted: WeightedSites, rows: NDArray[Any], pairs: NDArray[Any], faults: Faults
) -> None:
    """The sites are sorted, and at one place the heaviest comes first."""
    sites, power, winners = weighted.sites, PowerPredicates(weighted), at_new_places(weighted.sites)
    given, edges = as_sites(rows, pairs, faults)
    winner = winners[winners.searchsorted(np.arange(sites.count), "right") - 1]
    for site in np.unique(given[winner[given] != given])[:MAX_FAULTS].tolist():
        faults.add("site dropped", (winner[site], site), "site {0} is where {1} is, and heavier")
    triangles, twins = sound_triangles(sites, winner[given], faults)
    distinct = weighted.taken(winners).sites
    if not len(hull := winners[convex_hull(distinct)]):
        _check_line(power, winners, edges, faults)
        return
    report_stray_edges(edges, distinct_edges(triangles, NO_EDGES), faults)
    is_used = np.bincount(triangles.reshape(-1), minlength=sites.count) > 0
    border = hull[is_used[hull] | np.isin(hull, winners[convex_hull(distinct, True)])]
    check_cover(sites, triangles, twins, list(sides(border.tolist())), faults)
    is_a_tiling = faults.counts.keys() <= {"site dropped", "stray edge", "index out of range"}
    check_disks(power, triangles, twins, faults)
    if is_a_tiling:
        unused = winners[~is_used[winners]]
        holders = triangles[_holders(sites, TriangleMesh(triangles, twins), unused)]
        for site, (p, q, r) in zip(
            tracked("hidden", unused.tolist()), holders.tolist(), strict=True
        ):
            if power.in_disk(p, q, r, site) > 0:
                message = "site {0} is not hidden in the triangle {1}, {2}, {3}"
                faults.add("site dropped", (site, p, q, r), message)


def _holders(sites: Sites, mesh: TriangleMesh, chosen: IndexArray) -> IndexArray:
    places = from_rationals([value for site in chosen.tolist() for value in sites.point(site)])
    found: IndexArray = TriangleLocator(sites, mesh).holders(Queries(places, 1))
    assert NONE not in found
    return found


def _check_line(
    power: PowerPredicates, line: IndexArray, edges: IndexArray, faults: Faults
) -> None:
    """An edge may pass over sites that only a tie would keep."""
    weak, strict = (lower_chain(power, line, keeps_ties) for keeps_ties in (True, False))
    low, high = np.sort(edges).T
    is_allowed = np.isin(edges, weak).all(axis=1) & (low < high)
    is_allowed &= strict.searchsorted(low, "right") == strict.searchsorted(high)
    report_stray_edges(edges, np.sort(edges[is_allowed]), faults)
