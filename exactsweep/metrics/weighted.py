"""What the engines for weights, for radii and for the farthest site share. All are under L2.

In their diagrams the hidden sites are numbered last.
"""

from typing import Any

import numpy as np

from ..degeneracy.duplicates import Numbering, heaviest_first
from ..diagram.edge_list import EdgeList
from ..diagram.geometry.base import Geometry
from ..kernel.arithmetic.numbers import Rational
from ..kernel.arrays import IndexArray
from ..kernel.euclidean.metric import Euclidean
from ..kernel.sites.coordinates import Coordinates, exact_points, taken
from ..kernel.weights.frames import weighted_frame
from ..kernel.weights.sites import WeightedSites
from ..mesh.edges import inverse, renumbered
from ..tracing.recording import Recording
from .engine import Engine
from .methods import Diagram, Method


class WeightedEngine(Engine[Euclidean]):
    keyword: str  # of `voronoi`, and of the JSON
    are_squares = True  # the weights are areas, and not lengths
    tie_method = None

    def __init__(self, weights: Coordinates) -> None:
        """The weights are the points (0, w)."""
        super().__init__(Euclidean())
        self.weights = weights

    def __str__(self) -> str:
        return f"{self.metric} with {self.keyword}"

    def own_weights(self) -> list[Rational] | None:
        return [weight for _, weight in exact_points(self.weights)]

    def keywords(self) -> dict[str, Any]:
        return {self.keyword: self.own_weights()}

    def among(self, chosen: IndexArray) -> "WeightedEngine":
        return type(self)(taken(self.weights, chosen))

    def unsorted(self, points: Coordinates) -> WeightedSites:
        return WeightedSites(weighted_frame(points, self.weights, self.are_squares))

    def sorted(self, points: Coordinates) -> tuple[WeightedSites, Numbering]:
        every = self.unsorted(points)
        numbering = heaviest_first(every.sites.frame, every.weight_keys())
        return every.taken(numbering.first), numbering

    def diagram(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        raise NotImplementedError

    def geometry(self, points: Coordinates) -> tuple[Geometry, Numbering]:
        diagram, geometry = self.diagram(points)
        return geometry, diagram.numbering


class WeightedMethod(Method):
    engine: WeightedEngine

    def voronoi(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        return self.engine.diagram(points, recording)


def hidden_last(edges: EdgeList, count: int) -> tuple[EdgeList, IndexArray, int]:
    """Return the edges in new numbers, the old numbers, and how many sites are not hidden."""
    is_shown = np.bincount(edges.site, minlength=count) > 0
    is_shown[:1] = True  # the lowest site never is, and it may be alone
    order = np.argsort(~is_shown, kind="stable").astype(np.int32)
    site, triples = (
        renumbered(each, inverse(order, count)) for each in (edges.site, edges.triples)
    )
    return EdgeList(site, edges.origin, edges.next, triples), order, int(is_shown.sum())
