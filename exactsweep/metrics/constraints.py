"""From points and segments to their constrained Delaunay triangulation, under L2."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checks.constrained import check_constrained
from ..checks.faults import Fault, Faults
from ..checks.indices import as_sites
from ..degeneracy.duplicates import X, sorted_sites
from ..degeneracy.smooth.lifted_disks import LiftedDisks
from ..kernel.arithmetic.numbers import Point, nearest_pair
from ..kernel.arithmetic.vectors import cross, minus
from ..kernel.arrays import NO_INDICES, IndexArray
from ..kernel.errors import InputError
from ..kernel.euclidean.predicates import EuclideanPredicates
from ..kernel.sites.coordinates import Coordinates, exact_point
from ..kernel.sites.frames import frame_of
from ..kernel.sites.tours import in_rounds
from ..mesh.edges import ENDLESS, edge_keys, edges_of_a_line, edges_of_keys, renumber, renumbered
from ..mesh.overlaps import multiplicities
from ..mesh.segments import Segments
from ..mesh.triangles import TriangleMesh
from ..progress import tracked
from .methods import Triangulated
from .smooth_sweeps import by_skyum, smooth_faces

STEPS_TO_A_SITE = 256  # of a walk, which cost about as much as starting afresh does for a site


@dataclass(frozen=True)
class Constrained:
    mesh: Triangulated
    pieces: IndexArray  # the constrained edges, lesser index first, sorted
    weights: IndexArray  # how many of the segments run along each
    sharp_corners: IndexArray = field(default_factory=NO_INDICES.copy)  # that refinement left


class Insertion:
    """The Delaunay triangulation, and the distinct segments between its sites."""

    def __init__(self, points: Coordinates, segments: IndexArray, is_named: bool = False) -> None:
        self.points, self.given = points, segments
        self.sites, self.numbering = sorted_sites(frame_of(points).upright())
        self.disks = EuclideanPredicates(self.sites)
        faces = smooth_faces(self.disks, by_skyum if is_named else None, with_twins=True)
        self.triangles, self.route = faces.triangles, faces.route
        self.twins = faces.twins(self.sites.count)
        self.keys = edge_keys(*renumbered(segments, self.numbering.site_of_point()).T)
        keys, weights = np.unique(self.keys, return_counts=True)
        self.ends, self.weights = edges_of_keys(keys), weights.astype(np.int32)
        self.order = in_rounds(len(keys))
        self._lines: dict[int, tuple[Point, Point]] = {}

    @cached_property
    def _distinct(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """For each distinct segment, its first row; and for each row, its distinct segment."""
        return np.unique(self.keys, return_index=True, return_inverse=True)[1:]

    def _afresh(self) -> Segments:
        mesh = TriangleMesh(self.triangles.copy(), self.twins.copy())
        return Segments(LiftedDisks(self.disks), mesh, self.ends)

    def _pairs(self, inserted: Segments, chosen: IndexArray) -> list[list[int]]:
        """Return pairs of rows that cross."""
        pairs: list[list[int]] = self._distinct[0][inserted.crossings_of(chosen)].tolist()
        return pairs

    def delaunay(self) -> IndexArray:
        """Return the triangles without the segments, in the input's indices."""
        found = self.triangles.copy()
        renumber(found, self.numbering.first, self.sites.frame.is_mirrored)
        return found

    def result(self) -> Constrained:
        """Raise CrossingError if two segments cross."""
        triangles, line = self.triangles, edges_of_a_line(0)
        if len(triangles):
            inserted = self._afresh()
            if len(waiting := inserted.insert_all(self.order, 0)):
                raise self._refusal(*sorted(self._pairs(inserted, waiting[:1])[0]))
            triangles = inserted.mesh.triangles()
            found, owners = inserted.constrained_edges()
            weights = self.weights[owners]
            if inserted.runs.have_merged:
                runs = inserted.runs.of_each()
                weights = multiplicities(self.ends, self.weights, runs, found, runs[owners])
        else:
            line = edges_of_a_line(self.sites.count)
            weights = multiplicities(self.ends, self.weights, 0 * self.order, line, 0 * line[:, 0])
            found, weights = line[weights > 0], weights[weights > 0]
        renumber(triangles, self.numbering.first, self.sites.frame.is_mirrored)
        keys = edge_keys(*self.numbering.to_input(found).T)
        order, counts = np.argsort(keys), memoryview(self.sites.counts).tolist()
        whole = Triangulated(
            self.numbering, triangles, self.numbering.to_input(line), counts, self.route
        )
        return Constrained(whole, edges_of_keys(keys[order]), weights[order])

    def _refusal(self, one: int, other: int) -> InputError:
        (p, q), (r, s) = self.given[[one, other]].tolist()
        return CrossingError(
            f"the segments {one} ({p}, {q}) and {other} ({r}, {s}) cross, at about "
            f'{nearest_pair(self._crossing(one, other))}; crossings="split" (--crossings split) '
            "adds such points"
        )

    def _line(self, row: int) -> tuple[Point, Point]:
        """Return a segment's start and its step."""
        if row not in self._lines:
            p, q = (exact_point(self.points, at) for at in self.given[row].tolist())
            self._lines[row] = p, minus(q, p)
        return self._lines[row]

    def _crossing(self, one: int, other: int) -> Point:
        (p, step), (r, way) = self._line(one), self._line(other)
        share = cross(minus(r, p), way) / cross(step, way)
        return p[0] + share * step[0], p[1] + share * step[1]

    def crossings(self) -> set[Point]:
        """Return the points where segments cross, other than sites.

        It inserts all that do not cross, and then what is left into the same triangles afresh.
        k segments through one point are k² pairs, and each may cross many edges on its way. So once
        those have cost as much as a fresh start, it returns only the points found so far.
        """
        found, cost = set[Point](), 0
        waiting = self.order if len(self.triangles) else self.order[:0]
        while len(waiting):
            inserted = self._afresh()
            waiting = inserted.insert_all(waiting, STEPS_TO_A_SITE * self.sites.count)
            for start in tracked("crossings", range(0, len(waiting), 16)):
                pairs = self._pairs(inserted, waiting[start : start + 16])
                found.update(self._crossing(*pair) for pair in pairs)
                cost += len(pairs)
                if cost + inserted.wasted // STEPS_TO_A_SITE > 2 * self.sites.count + 4 * len(
                    found
                ):
                    return found
            cost += inserted.wasted // STEPS_TO_A_SITE
        return found

    def crossing_pairs(self) -> list[list[int]]:
        """Return pairs of rows that cross: some, if any do."""
        inserted = self._afresh()
        return self._pairs(inserted, inserted.insert_all(self.order, ENDLESS))

    def uncrossed(self) -> IndexArray:
        """Return the rows of the segments, less some so that no two cross."""
        if not len(self.triangles):
            return self.given
        dropped = self._afresh().insert_all(self.order, ENDLESS)
        return self.given.compress(~np.isin(self._distinct[1], dropped), axis=0)


class CrossingError(InputError):
    """Two segments cross at a point that is no site."""


def constrained_faults(
    points: Coordinates,
    rows: NDArray[Any],
    ours: IndexArray,
    pieces: IndexArray,
    is_needed: NDArray[Any] | None,
) -> tuple[Fault, ...]:
    """Judge rows. `is_needed` marks those of our own triangles that must not be left bare.

    If it is None, any may be, but not all.
    """
    sites, numbering = sorted_sites(points, X)
    faults, site_of_point = Faults(numbering), numbering.site_of_point()
    triangles, _ = as_sites(rows, pieces[:0], faults)
    ours, pieces = renumbered(ours, site_of_point), renumbered(pieces, site_of_point)
    check_constrained(EuclideanPredicates(sites), triangles, ours, pieces, is_needed, faults)
    return tuple(faults.found)
