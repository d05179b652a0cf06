"""From smooth disks' predicates to the canonical triangles, by the cheapest sweep that is sure."""

from contextlib import suppress
from typing import Any

import numpy as np

from ..degeneracy.interfaces import GAP, SkyumPredicates
from ..degeneracy.smooth.cocircular import canonical_triangles
from ..degeneracy.smooth.estimated_disks import EstimatedDisks
from ..degeneracy.smooth.flips import legalize, tiles_the_hull
from ..degeneracy.smooth.perturbed_disks import PerturbedDisks, TooManyTiesError
from ..degeneracy.smooth.wavefront import SmoothWavefront
from ..kernel.arrays import NONE, IndexArray
from ..kernel.disks import DiskPredicates
from ..kernel.errors import InputError
from ..kernel.hull import convex_hull
from ..kernel.mesh import twins_of
from ..sweeps.skyum import SkyumSweep
from ..sweeps.wavefront import WavefrontSweep

# With more close comparisons than these allow, estimates are quicker.
FEW_CLOSE_CALLS, SITES_TO_A_CLOSE_CALL = 16, 128
FLIPS_TO_A_SITE = 16  # a constant, so that the worst case stays O(n log n)

Faces = tuple[IndexArray, IndexArray | None]  # triangles; how many each face has, if any has two


def swept_triangles(predicates: SkyumPredicates, count: int, method: str) -> IndexArray:
    if method == "skyum":
        return triangles_of(SkyumSweep(predicates, count).run(), method)
    return triangles_of(WavefrontSweep(SmoothWavefront(predicates), count).run(), method)


def triangles_of(result: Any, method: str) -> IndexArray:
    triples: IndexArray = result.triangles() if method == "skyum" else result.triples()
    return triples if method == "skyum" else triples.compress(triples[:, 1] != GAP, axis=0)


def certified(disks: DiskPredicates, triangles: IndexArray) -> Faces | None:
    """Make a proposal canonical, or return None if it is too far from right."""
    sites = disks.sites
    if not len(triangles):
        return None if len(convex_hull(sites)) else (triangles, None)
    twins = twins_of(triangles, sites.count)
    if not tiles_the_hull(sites, triangles, twins):
        return None
    ties = legalize(disks, triangles, twins, FLIPS_TO_A_SITE * sites.count)
    if ties == NONE:
        return None
    return canonical_triangles(sites, triangles, twins) if ties else (triangles, None)


def _exactly(disks: DiskPredicates, method: str, allowance: int) -> Faces | None:
    predicates, disks.guessed = PerturbedDisks(disks, allowance), False
    triangles = swept_triangles(predicates, disks.sites.count, method)
    if not (predicates.met_tie or disks.guessed):
        return triangles, None
    return vouched(disks, triangles)


def vouched(disks: DiskPredicates, triangles: IndexArray) -> Faces | None:
    """Certify the result of an exact sweep. Only one that guessed may fail."""
    found = certified(disks, triangles)
    if found is None and not disks.guessed:
        raise InputError("the metric's predicates contradict each other")
    return found


def smooth_faces(disks: DiskPredicates, method: str) -> Faces:
    """Sweep on exact predicates while ties are few, then on estimates, then exactly for good.

    Under Lp, even the last lets tops that stay inseparable go in any order. If its result cannot be
    certified, it runs again at twice the precision. That ends: finitely many comparisons can be
    asked, each that is no tie is decided at some precision, and ties may go in any order.
    """
    count, found = disks.sites.count, None
    disks.patience = 1
    if disks.has_estimates and not disks.prefers_estimates:
        with suppress(TooManyTiesError):
            found = _exactly(disks, method, FEW_CLOSE_CALLS + count // SITES_TO_A_CLOSE_CALL)
    if disks.has_estimates and found is None:
        found = certified(disks, swept_triangles(EstimatedDisks(disks), count, method))
    while found is None:
        found = _exactly(disks, method, NONE)
        disks.patience += 1
    return found


def face_leaders(faces: Faces) -> IndexArray:
    """Return, for each triangle, the first triangle of its face."""
    triangles, sizes = faces
    if sizes is None:
        return np.arange(len(triangles), dtype=np.int32)
    return np.repeat(np.cumsum(sizes, dtype=np.int32) - sizes, sizes)
