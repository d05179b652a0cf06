"""Exact planar Delaunay triangulations and Voronoi diagrams, under many metrics."""

from ._compiled import activate as _activate

_activate()  # before any import of a module that may be compiled

from . import kernel
from .checks.faults import Fault
from .entry_points.census import census
from .entry_points.checking import check
from .entry_points.checking_cells import check_cells
from .entry_points.constraining import constrained_delaunay
from .entry_points.loading import load
from .entry_points.polygons import check_polygon, triangulate
from .entry_points.proximity import (
    gabriel_graph,
    nearest_neighbors,
    relative_neighborhood_graph,
    spanning_tree,
)
from .entry_points.segment_sites import medial_axis, segment_voronoi
from .entry_points.sweeping import delaunay, voronoi
from .entry_points.tracing import trace
from .formats.reading import read_points
from .kernel.arithmetic.reals import Real, sqrt
from .kernel.errors import ExactSweepError, InputError, Undecided
from .kernel.euclidean.ellipses import Ellipse
from .kernel.formulas.predicate import Explanation, Predicate, predicate
from .kernel.gauges.norm import Norm
from .kernel.lp.metric import Lp
from .kernel.moscow.metric import Moscow
from .kernel.polygons.composed import Composed
from .kernel.polygons.metric import Polygon
from .oracle.findings import Finding
from .oracle.hunting import hunt
from .oracle.inputs.domains import Domain
from .oracle.surveying import Survey, survey
from .results.cells import Cells
from .results.compact import CompactMesh
from .results.constrained import ConstrainedTriangulation
from .results.medial_axis import MedialAxis
from .results.mesh import Mesh
from .results.polygon import PolygonTriangulation
from .results.segment_voronoi import SegmentVoronoi
from .results.trace import Trace
from .results.triangulation import Triangulation
from .results.verdict import Verdict
from .results.voronoi import Voronoi
from .tables.points import Points

__version__ = "0.1.0"
__all__ = [
    "Cells",
    "CompactMesh",
    "Composed",
    "ConstrainedTriangulation",
    "Domain",
    "Ellipse",
    "ExactSweepError",
    "Explanation",
    "Fault",
    "Finding",
    "InputError",
    "Lp",
    "MedialAxis",
    "Mesh",
    "Moscow",
    "Norm",
    "Points",
    "Polygon",
    "PolygonTriangulation",
    "Predicate",
    "Real",
    "SegmentVoronoi",
    "Survey",
    "Trace",
    "Triangulation",
    "Undecided",
    "Verdict",
    "Voronoi",
    "census",
    "check",
    "check_cells",
    "check_polygon",
    "constrained_delaunay",
    "delaunay",
    "gabriel_graph",
    "hunt",
    "kernel",
    "load",
    "medial_axis",
    "nearest_neighbors",
    "predicate",
    "read_points",
    "relative_neighborhood_graph",
    "segment_voronoi",
    "spanning_tree",
    "sqrt",
    "survey",
    "trace",
    "triangulate",
    "voronoi",
]
