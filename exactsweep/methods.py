"""Runs each paper's sweep on a metric's predicates. Results are in site numbers."""

import numpy as np

from .degeneracy.cocircular import canonical_triangles, cocircular_twins, face_leaders
from .degeneracy.interfaces import GAP
from .degeneracy.perturbed_disks import PerturbedDisks
from .degeneracy.smooth_wavefront import SmoothWavefront
from .diagram.edge_list import EdgeList, dual_of_triangles, merged, without_gaps
from .diagram.linear_geometry import LinearGeometry
from .kernel.arrays import IndexArray
from .kernel.disks import DiskPredicates
from .kernel.errors import InputError, excerpt
from .kernel.mesh import twins_of
from .kernel.metrics import Euclidean, Metric, SmoothMetric
from .sweeps.skyum import SkyumSweep
from .sweeps.wavefront import WavefrontSweep


def chosen_method(metric: Metric, result: str, method: object) -> str:
    """Return the method to use for a "delaunay" or a "voronoi"."""
    known = ["skyum", "wavefront"] if isinstance(metric, SmoothMetric) else ["wavefront"]
    if method is None:
        return known[0]
    if method == "fortune" and isinstance(metric, Euclidean):
        return "wavefront"
    if not isinstance(method, str) or method not in known:
        raise InputError(
            f"{result} has no method {excerpt(method)} for {metric}; it has: {', '.join(known)}"
        )
    return method


def smooth_triangles(disks: DiskPredicates, method: str) -> tuple[IndexArray, bool]:
    """Return a Delaunay triangulation, and whether it may have cocircular faces."""
    predicates, count = PerturbedDisks(disks), disks.sites.count
    if method == "skyum":
        triangles = SkyumSweep(predicates, count).run().triangles()
    else:
        triples = WavefrontSweep(SmoothWavefront(predicates), count).run().triples()
        triangles = triples[triples[:, 1] != GAP]
    return triangles, predicates.met_tie


def smooth_delaunay(disks: DiskPredicates, method: str) -> tuple[IndexArray, IndexArray]:
    """Return the canonical triangles, and the edges if there are none."""
    triangles, tied = smooth_triangles(disks, method)
    line = np.arange(0 if len(triangles) else disks.sites.count, dtype=np.int32)
    edges = np.column_stack([line[:-1], line[1:]])
    return canonical_triangles(disks, triangles) if tied else triangles, edges


def smooth_voronoi(disks: DiskPredicates, method: str) -> EdgeList:
    """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
    triangles, tied = smooth_triangles(disks, method)
    twins = twins_of(triangles, disks.sites.count)
    same_as = np.arange(len(triangles), dtype=np.int32)
    if tied:
        joined = cocircular_twins(disks, triangles, twins)
        same_as = face_leaders(joined)
    return merged(dual_of_triangles(triangles, twins, disks.sites.count), same_as)


def linear_wavefront(geometry: LinearGeometry) -> EdgeList:
    """Return the diagram before its infinitesimals go to zero: every vertex has degree three."""
    return without_gaps(WavefrontSweep(geometry.predicates, geometry.sites.count).run())
