"""Regular triangulations and those of the farthest site, by insertion, and their duals."""

from dataclasses import replace
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.faults import Fault, Faults
from ..checks.regular import check_regular
from ..degeneracy.smooth.cocircular import cocircular_twins, face_borders
from ..degeneracy.smooth.lifted_disks import LiftedDisks
from ..diagram.edge_list import dual_of_triangles, merged
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.power import FarthestGeometry, PowerGeometry, WeightedGeometry
from ..kernel.arithmetic.numbers import Rational, approximate_root
from ..kernel.arrays import NONE, FloatArray, IndexArray, view
from ..kernel.euclidean.predicates import EuclideanPredicates
from ..kernel.sites.coordinates import Coordinates, exact_point
from ..kernel.sites.tours import insertion_order
from ..kernel.smooth.disks import DiskPredicates
from ..kernel.weights.power import PowerPredicates
from ..kernel.weights.sites import WeightedSites
from ..mesh.edges import ENDLESS, NO_EDGES, renumber, renumbered
from ..mesh.insertion import Triangulator
from ..mesh.regular import at_new_places, lower_chain, strict_corners, with_areas
from ..mesh.triangles import twins_of
from ..tracing.recording import Recording
from .methods import Diagram, Triangulated
from .weighted import WeightedEngine, WeightedMethod, hidden_last

NO_TRIANGLES: IndexArray = np.zeros((0, 3), np.int32)


class PowerEngine(WeightedEngine):
    keyword, task, has_triangles, has_loose_edges = "weights", "power", True, False
    shape: type[WeightedGeometry] = PowerGeometry

    def predicates(self, weighted: WeightedSites) -> DiskPredicates:
        return PowerPredicates(weighted)

    def lifted(self, weighted: WeightedSites) -> LiftedDisks:
        return LiftedDisks(self.predicates(weighted))

    def candidates(self, weighted: WeightedSites) -> IndexArray:
        """Return the sites that are not plainly hidden."""
        return at_new_places(weighted.sites)

    def chain(self, weighted: WeightedSites, line: IndexArray, keeps_ties: bool) -> IndexArray:
        return lower_chain(PowerPredicates(weighted), line, keeps_ties)

    def triangles(self, weighted: WeightedSites, chosen: IndexArray) -> tuple[IndexArray, bool]:
        """Also tell whether any test was a tie."""
        sites, lifted = weighted.sites, self.lifted(weighted)
        order = insertion_order(view(sites.frame.keys.take(chosen, axis=0)))
        triangulator = Triangulator(sites, lambda: lifted, False, 2 * len(chosen) + 2)
        if not triangulator.insert_all(view(renumbered(np.asarray(order), chosen)), ENDLESS):
            return NO_TRIANGLES, False
        return triangulator.finish(False).triangles(), lifted.has_met_ties

    def diagram(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        weighted, numbering = self.sorted(points)
        chosen, count = self.candidates(weighted), weighted.count
        while True:  # once more, if the tie rule kept sites whose cells have no area
            triangles, has_ties = self.triangles(weighted, chosen)
            twins = twins_of(triangles, count)
            joined = np.full_like(twins, NONE)
            if not has_ties:
                break
            joined = cocircular_twins(self.predicates(weighted), triangles, twins)
            has_area = with_areas(weighted.sites, triangles, twins, joined)
            if has_area[triangles].all():
                break
            chosen = np.flatnonzero(has_area).astype(np.int32)
        if len(triangles):
            perturbed = dual_of_triangles(triangles, twins, count)
        else:
            chain = self.chain(weighted, chosen, False)
            perturbed = dual_of_triangles(triangles, twins, len(chain))
            perturbed = replace(perturbed, site=chain[perturbed.site])
        perturbed, order, shown = hidden_last(perturbed, count)
        edges = merged(perturbed, face_borders(joined)[2])
        diagram = Diagram(numbering.reordered(order), edges, edges, weighted.counts())
        return diagram, self.shape(weighted.taken(order), shown)

    def same_disk(
        self, points: Coordinates, triangles: IndexArray, twins: IndexArray
    ) -> IndexArray:
        return cocircular_twins(self.predicates(self.unsorted(points)), triangles, twins)

    def centers(self, points: Coordinates, triangles: IndexArray) -> FloatArray:
        return self.shape(self.unsorted(points), 0).nearest_vertices(triangles)

    def exact_centers(self, points: Coordinates, triangles: IndexArray) -> list[Any]:
        return list(map(self.shape(self.unsorted(points), 0).vertex, triangles.tolist()))

    def disk_radius(self, distance: Rational, point: int) -> Rational:
        return _root(distance**2 - exact_point(self.weights, point)[1])

    def circles(self) -> list[Rational]:
        return list(map(_root, self.own_weights() or ()))

    def check(
        self, points: Coordinates, rows: NDArray[Any], pairs: NDArray[Any]
    ) -> tuple[Fault, ...]:
        weighted, numbering = self.sorted(points)
        check_regular(weighted, rows, pairs, faults := Faults(numbering))
        return tuple(faults.found)


def _root(square: Rational) -> Rational:
    return approximate_root(square) if square > 0 else mpq(0)


class FarthestEngine(PowerEngine):
    """Its weights are all zero."""

    keyword, shape = "farthest", FarthestGeometry

    def own_weights(self) -> None:
        return None

    def keywords(self) -> dict[str, Any]:
        return {self.keyword: True}

    def predicates(self, weighted: WeightedSites) -> DiskPredicates:
        return EuclideanPredicates(weighted.sites)

    def lifted(self, weighted: WeightedSites) -> LiftedDisks:
        return LiftedDisks(self.predicates(weighted), True)

    def candidates(self, weighted: WeightedSites) -> IndexArray:
        return strict_corners(weighted.sites)

    def chain(self, weighted: WeightedSites, line: IndexArray, keeps_ties: bool) -> IndexArray:
        return line


class RegularInsertion(WeightedMethod):
    name = "insertion"
    engine: PowerEngine

    def delaunay(self, points: Coordinates, recording: Recording | None = None) -> Triangulated:
        weighted, numbering = self.engine.sorted(points)
        chosen, loose = self.engine.candidates(weighted), NO_EDGES
        triangles = self.engine.triangles(weighted, chosen)[0]
        if len(triangles):
            renumber(triangles, numbering.first, False)
        else:
            chain = numbering.first[self.engine.chain(weighted, chosen, True)]
            loose = np.column_stack([chain[:-1], chain[1:]])
        return Triangulated(numbering, triangles, loose, weighted.counts())
