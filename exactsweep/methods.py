"""Runs each paper's sweep on a metric's predicates. Results are in site numbers."""

from dataclasses import replace

import numpy as np

from .degeneracy.cocircular import canonical_triangles, cocircular_twins, face_leaders
from .degeneracy.duplicates import Numbering, X, sorted_sites
from .degeneracy.flat_topped_disks import FlatToppedDisks
from .degeneracy.interfaces import GAP
from .degeneracy.ordered_squares import OrderedSquares
from .degeneracy.perturbed_diamonds import PerturbedDiamonds
from .degeneracy.perturbed_disks import PerturbedDisks
from .degeneracy.perturbed_pieces import PerturbedPieces
from .degeneracy.smooth_wavefront import SmoothWavefront
from .diagram.edge_list import EdgeList, dual_of_triangles, merged, without_gaps
from .diagram.geometry import Geometry
from .kernel.arrays import IndexArray
from .kernel.disks import DiskPredicates
from .kernel.errors import InputError, excerpt
from .kernel.frames import frame_of, rotated_frame
from .kernel.mesh import edges_of_a_line, twins_of
from .kernel.metrics import Euclidean, Metric, SmoothMetric
from .kernel.pieces import polygon_pieces
from .kernel.points import Points, exact_point
from .kernel.polygons import Polygon, Rectilinear, side_on
from .kernel.sites import Sites
from .oracle.smooth import is_delaunay
from .sweeps.named_edges import NamedEdges
from .sweeps.shute import ShuteSweep
from .sweeps.skyum import SkyumSweep
from .sweeps.subdivision import Subdivision
from .sweeps.two_sweep import TwoSweep
from .sweeps.wavefront import WavefrontSweep


def chosen_method(metric: Metric, result: str, method: object) -> str:
    """Return the method to use for a "delaunay" or a "voronoi"."""
    known = ["skyum", "wavefront"] if isinstance(metric, SmoothMetric) else ["wavefront"]
    if isinstance(metric, Rectilinear):
        known = ["shute", *known] if result == "delaunay" else [*known, "two-sweep"]
    if isinstance(metric, Polygon):
        known.append("skyum")
    if method is None:
        return known[0]
    if method == "fortune" and isinstance(metric, Euclidean):
        return "wavefront"
    if not isinstance(method, str) or method not in known:
        raise InputError(
            f"{result} has no method {excerpt(method)} for {metric}; it has: {', '.join(known)}"
        )
    return method


def _swept_triangles(predicates: PerturbedDisks, count: int, method: str) -> IndexArray:
    if method == "skyum":
        return SkyumSweep(predicates, count).run().triangles()
    triples = WavefrontSweep(SmoothWavefront(predicates), count).run().triples()
    return triples.compress(triples[:, 1] != GAP, axis=0)


def smooth_triangles(disks: DiskPredicates, method: str) -> tuple[IndexArray, bool]:
    """Return the canonical Delaunay triangles, and whether any may share a disk.

    Under Lp, tops that stay inseparable go in any order. The result then has to pass the exact
    check, or the sweep runs again at twice the precision. That ends: finitely many comparisons
    can be asked, each that is no tie is decided at some precision, and ties may go in any order.
    """
    disks.patience = 1
    while True:
        predicates, disks.guessed = PerturbedDisks(disks), False
        triangles = _swept_triangles(predicates, disks.sites.count, method)
        if not disks.guessed or is_delaunay(disks, triangles):
            break
        disks.patience += 1
    tied = predicates.met_tie
    return canonical_triangles(disks, triangles) if tied else triangles, tied


def smooth_delaunay(disks: DiskPredicates, method: str) -> tuple[IndexArray, IndexArray]:
    """Return the triangles, and the edges if there are none."""
    triangles, _ = smooth_triangles(disks, method)
    return triangles, edges_of_a_line(0 if len(triangles) else disks.sites.count)


def smooth_voronoi(disks: DiskPredicates, method: str) -> EdgeList:
    """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
    triangles, tied = smooth_triangles(disks, method)
    twins = twins_of(triangles, disks.sites.count)
    same_as = np.arange(len(triangles), dtype=np.int32)
    if tied:
        same_as = face_leaders(cocircular_twins(disks, triangles, twins))
    return merged(dual_of_triangles(triangles, twins, disks.sites.count), same_as)


def perturbed_diagram(
    points: Points, metric: Metric, geometry: Geometry, numbering: Numbering, method: str
) -> EdgeList:
    """Return the diagram before its infinitesimals go to zero: every vertex has degree three."""
    if method == "wavefront":
        return geometry.sweep()
    assert isinstance(metric, Polygon)
    if method == "skyum":
        sweep, turned = _polygon_skyum, frame_of(side_on(metric, points))
    else:
        sweep, turned = _two_sweep, (frame_of if str(metric) == "l1" else rotated_frame)(points)
    sites, own = sorted_sites(turned, X)
    tie_order = numbering.site_of_point()[own.first]
    edges = without_gaps(sweep(sites, tie_order, metric))
    return replace(edges, site=tie_order[edges.site], triples=tie_order[edges.triples])


def _two_sweep(sites: Sites, tie_order: IndexArray, metric: Polygon) -> Subdivision:
    return TwoSweep(PerturbedDiamonds(sites, tie_order.tolist()), sites.count).run()


def _polygon_skyum(sites: Sites, tie_order: IndexArray, metric: Polygon) -> Subdivision:
    turned = side_on(metric, Points(metric.corners))
    pieces = polygon_pieces([exact_point(turned, at) for at in range(len(turned))])
    sweep = SkyumSweep(FlatToppedDisks(PerturbedPieces(pieces, sites, tie_order)), sites.count)
    dual = NamedEdges()
    for triangle in sweep.run().triangles().tolist():
        dual.add_vertex(*triangle)
    dual.join_at_infinity(sweep.boundary.sites()[:0:-1])
    return dual.diagram


def square_sites(points: Points, metric: Rectilinear) -> tuple[Sites, Numbering]:
    """Return the sites of the plane in which the metric's disks are upright squares."""
    return sorted_sites(rotated_frame(points) if metric.name == "l1" else points, X)


def shute(sites: Sites) -> tuple[IndexArray, IndexArray]:
    """Return the L∞ triangles, and edges that include all those in no triangle."""
    graph = ShuteSweep(OrderedSquares(sites), sites.count).run()
    return graph.triangles(), graph.edges()
