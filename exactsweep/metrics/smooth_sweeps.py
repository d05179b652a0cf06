"""From smooth disks' predicates to the canonical triangles: the choice of a route."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ..degeneracy.duplicates import Numbering
from ..degeneracy.interfaces import GAP, SkyumPredicates
from ..degeneracy.lexicographic import are_distinct
from ..degeneracy.smooth.cocircular import canonical_triangles, cocircular_twins, face_borders
from ..degeneracy.smooth.estimated_disks import EstimatedDisks
from ..degeneracy.smooth.lifted_disks import LiftedDisks, euclidean_ties
from ..degeneracy.smooth.perturbed_disks import PerturbedDisks
from ..degeneracy.smooth.wavefront import SmoothWavefront
from ..kernel.arrays import NO_INDICES, IndexArray
from ..kernel.errors import InputError, InternalError
from ..kernel.euclidean.predicates import EuclideanPredicates
from ..kernel.sites.coordinates import Coordinates
from ..kernel.sites.frames import frame_of
from ..kernel.sites.hull import convex_hull
from ..kernel.sites.numbered import Sites
from ..kernel.sites.tours import insertion_order
from ..kernel.smooth.disks import DiskPredicates
from ..mesh.edges import ENDLESS, NO_EDGES
from ..mesh.insertion import Triangulator
from ..mesh.scans import tiles_the_hull
from ..mesh.triangles import TriangleMesh, mesh_of, twins_of
from ..sweeps.observer import Observer
from ..sweeps.skyum import SkyumSweep
from ..sweeps.wavefront import WavefrontSweep
from .methods import CERTIFIED, EXACT, Triangulated

FLIPS_TO_A_SITE = 16  # a constant, so that the worst case stays O(n log n)
STEPS_TO_A_SITE = 48  # of an insertion, likewise
FEW = 32
IN_TURN = np.arange(FEW, dtype=np.int32)

Sweep = Callable[[SkyumPredicates, int, Observer | None], IndexArray]


class Faces(NamedTuple):
    triangles: IndexArray
    route: str
    has_ties: bool  # some triangles may share a disk
    sizes: IndexArray | None = None  # if they are listed face by face, how many each face has
    known_twins: IndexArray | None = None

    def twins(self, site_count: int) -> IndexArray:
        return (
            twins_of(self.triangles, site_count) if self.known_twins is None else self.known_twins
        )


def smooth_faces(
    disks: DiskPredicates,
    sweep: Sweep | None = None,
    observer: Observer | None = None,
    with_twins: bool = False,
) -> Faces:
    """Run a sweep on exact predicates. With none given, first try what is quicker."""
    found = None
    if sweep is None and type(disks) is EuclideanPredicates:
        lifted = LiftedDisks(disks)
        if mesh := by_insertion(disks.sites, lambda: lifted, with_twins):
            twins = np.asarray(mesh.twins)[: mesh.size] if with_twins else None
            return Faces(mesh.triangles(), CERTIFIED, lifted.has_met_ties, None, twins)
    if sweep is None and disks.has_estimates:
        found = by_estimates(disks)
    return found or _exactly(disks, sweep, observer)


def by_estimates(disks: DiskPredicates) -> Faces | None:
    return certified(disks, by_skyum(EstimatedDisks(disks), disks.sites.count, None))


def by_insertion(
    sites: Sites, disks: Callable[[], LiftedDisks], with_twins: bool
) -> TriangleMesh | None:
    """Return None if the sites are on one line, or if a sweep would be quicker."""
    count = sites.count
    triangulator = Triangulator(sites, disks, True, 2 * count + 2)
    if triangulator.insert_all(insertion_order(sites.keys), STEPS_TO_A_SITE * count + 4096):
        return triangulator.finish(with_twins)
    return None


def few_triangles(points: Coordinates) -> Triangulated | None:
    """For a handful of distinct points, sorting them would cost more than the rest."""
    if len(points) > FEW or not are_distinct((sites := Sites(frame_of(points))).keys):
        return None
    mesh = by_insertion(sites, partial(euclidean_ties, sites), False)
    if mesh is None:
        return None
    numbering = Numbering(IN_TURN[: len(points)], NO_INDICES, NO_INDICES)
    counts = memoryview(sites.counts).tolist()
    return Triangulated(numbering, mesh.triangles(), NO_EDGES, counts, CERTIFIED)


def by_skyum(predicates: SkyumPredicates, count: int, observer: Observer | None) -> IndexArray:
    return SkyumSweep(predicates, count, observer).run().triangles()


def by_wavefront(predicates: SkyumPredicates, count: int, observer: Observer | None) -> IndexArray:
    triples = WavefrontSweep(SmoothWavefront(predicates), count, observer).run().triples()
    return triples.compress(triples[:, 1] != GAP, axis=0)


def _exactly(disks: DiskPredicates, sweep: Sweep | None, observer: Observer | None) -> Faces:
    predicates, sites = PerturbedDisks(disks), disks.sites
    triangles = (sweep or by_skyum)(predicates, sites.count, observer)
    if predicates.unproved:
        # Flips lead from any triangulation to the right one, and circles always give one.
        return certified(disks, triangles) or _vouched(
            disks, smooth_faces(EuclideanPredicates(sites)).triangles, ENDLESS
        )
    if is_users_own(disks) and (sweep or predicates.tied_tops):
        _vouched(disks, triangles)
    return Faces(triangles, EXACT, predicates.tied_tops > 0)


def is_users_own(disks: DiskPredicates) -> bool:
    return not type(disks).__module__.startswith("exactsweep.")


def certified(
    disks: DiskPredicates, triangles: IndexArray, flips: int | None = None
) -> Faces | None:
    """Make a proposal canonical, in place, or return None if it is too far from right."""
    sites = disks.sites
    if not len(triangles):
        return None if len(convex_hull(sites)) else Faces(triangles, CERTIFIED, False)
    mesh = mesh_of(triangles, sites.count)
    if not tiles_the_hull(sites, mesh):
        return None
    tied = mesh.legalize(disks, FLIPS_TO_A_SITE * sites.count if flips is None else flips)
    if tied is None:
        return None
    if not tied.any():
        return Faces(triangles, CERTIFIED, False)
    # Without a branch: NONE has every bit set.
    joined = np.asarray(mesh.twins) | (tied.view(np.int8) - 1)
    triangles, sizes = canonical_triangles(sites, triangles, joined)
    return Faces(triangles, CERTIFIED, True, sizes)


def _vouched(disks: DiskPredicates, triangles: IndexArray, flips: int = 0) -> Faces:
    """Certify what cannot be wrong unless the predicates are."""
    if found := certified(disks, triangles, flips):
        return found
    if is_users_own(disks):
        raise InputError("the metric's predicates contradict each other")
    raise InternalError("an exact sweep gave wrong triangles. Please report these points")


def face_leaders(disks: DiskPredicates, faces: Faces, twins: IndexArray) -> IndexArray:
    """Return, for each triangle, the first triangle of its face."""
    if not faces.has_ties:
        return np.arange(len(faces.triangles), dtype=np.int32)
    if faces.sizes is None:
        return face_borders(cocircular_twins(disks, faces.triangles, twins))[2]
    return np.repeat(np.cumsum(faces.sizes, dtype=np.int32) - faces.sizes, faces.sizes)
