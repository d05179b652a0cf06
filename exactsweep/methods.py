"""Runs each paper's sweep on a metric's predicates. Results are in site numbers."""

from dataclasses import replace

import numpy as np

from .degeneracy.cocircular import canonical_triangles, cocircular_twins, face_leaders
from .degeneracy.duplicates import Numbering, X, sorted_sites
from .degeneracy.interfaces import GAP
from .degeneracy.ordered_squares import OrderedSquares
from .degeneracy.perturbed_diamonds import PerturbedDiamonds
from .degeneracy.perturbed_disks import PerturbedDisks
from .degeneracy.smooth_wavefront import SmoothWavefront
from .diagram.edge_list import EdgeList, dual_of_triangles, merged, without_gaps
from .diagram.linear_geometry import LinearGeometry
from .kernel.arrays import IndexArray
from .kernel.disks import DiskPredicates
from .kernel.errors import InputError, excerpt
from .kernel.frames import frame_of, rotated_frame
from .kernel.mesh import twins_of
from .kernel.metrics import Euclidean, Metric, SmoothMetric
from .kernel.points import Points
from .kernel.polygons import Rectilinear
from .kernel.sites import Sites
from .sweeps.shute import ShuteSweep
from .sweeps.skyum import SkyumSweep
from .sweeps.two_sweep import TwoSweep
from .sweeps.wavefront import WavefrontSweep


def chosen_method(metric: Metric, result: str, method: object) -> str:
    """Return the method to use for a "delaunay" or a "voronoi"."""
    known = ["skyum", "wavefront"] if isinstance(metric, SmoothMetric) else ["wavefront"]
    if isinstance(metric, Rectilinear):
        known = ["shute", "wavefront"] if result == "delaunay" else ["wavefront", "two-sweep"]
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


def square_sites(points: Points, metric: Rectilinear) -> tuple[Sites, Numbering]:
    """Return the sites of the plane in which the metric's disks are upright squares."""
    return sorted_sites(rotated_frame(points) if metric.name == "l1" else points, X)


def shute(sites: Sites) -> tuple[IndexArray, IndexArray]:
    """Return the L∞ triangles, and edges that include all those in no triangle."""
    graph = ShuteSweep(OrderedSquares(sites), sites.count).run()
    return graph.triangles(), graph.edges()


def two_sweep(points: Points, metric: Rectilinear, numbering: Numbering) -> EdgeList:
    """Return what `linear_wavefront` does, for sites that `numbering` puts in (x, y) order."""
    sites, own = sorted_sites(frame_of(points) if metric.name == "l1" else rotated_frame(points), X)
    tie_order = numbering.site_of_point()[own.first]
    diagram = TwoSweep(PerturbedDiamonds(sites, tie_order.tolist()), sites.count).run()
    edges = without_gaps(diagram)
    return replace(edges, site=tie_order[edges.site], triples=tie_order[edges.triples])
