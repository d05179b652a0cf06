"""Exact planar Delaunay triangulations and Voronoi diagrams, under many metrics."""

from ._compiled import activate as _activate

_activate()  # before any import of a module that may be compiled

from . import kernel
from .checks.faults import Fault
from .entry_points.census import census
from .entry_points.checking import check
from .entry_points.loading import load
from .entry_points.proximity import nearest_neighbors, spanning_tree
from .entry_points.sweeping import delaunay, voronoi
from .formats.reading import read_points
from .kernel.errors import ExactSweepError, InputError, Undecided
from .kernel.euclidean.ellipses import Ellipse
from .kernel.lp.metric import Lp
from .kernel.moscow.metric import Moscow
from .kernel.points import Points
from .kernel.polygons.composed import Composed
from .kernel.polygons.metric import Polygon
from .kernel.reals import Real
from .oracle.hunting import Finding, hunt
from .results.cells import Cells
from .results.triangulation import Triangulation
from .results.verdict import Verdict
from .results.voronoi import Voronoi

__version__ = "0.1.0"
__all__ = [
    "Cells",
    "Composed",
    "Ellipse",
    "ExactSweepError",
    "Fault",
    "Finding",
    "InputError",
    "Lp",
    "Moscow",
    "Points",
    "Polygon",
    "Real",
    "Triangulation",
    "Undecided",
    "Verdict",
    "Voronoi",
    "census",
    "check",
    "delaunay",
    "hunt",
    "kernel",
    "load",
    "nearest_neighbors",
    "read_points",
    "spanning_tree",
    "voronoi",
]
