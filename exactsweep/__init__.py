"""Exact planar Delaunay triangulations and Voronoi diagrams, under many metrics."""

from ._compiled import activate as _activate

_MODE = _activate()  # before any import of a module that may be compiled

from . import kernel
from .diagram.voronoi import Voronoi
from .entry_points import delaunay, voronoi
from .formats.json_results import load
from .formats.reading import read_points
from .kernel.composed import Composed
from .kernel.ellipses import Ellipse
from .kernel.errors import ExactSweepError, InputError, Undecided
from .kernel.lp import Lp
from .kernel.moscow import Moscow
from .kernel.points import Points
from .kernel.polygons import Polygon
from .kernel.reals import Real
from .oracle.census import census
from .oracle.checking import check
from .oracle.hunting import Finding, hunt
from .oracle.verdict import Fault, Verdict
from .proximity import nearest_neighbors, spanning_tree
from .triangulation import Triangulation

__version__ = "0.1.0"
__all__ = [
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
