"""The diagram of disks, by the wavefront."""

from ..degeneracy.duplicates import Numbering, heaviest_first
from ..degeneracy.smooth.perturbed_disks import PerturbedDisks
from ..degeneracy.smooth.wavefront import SmoothWavefront
from ..diagram.edge_list import merged, with_repeats_in_order, without_gaps
from ..diagram.geometry.base import Geometry
from ..diagram.geometry.hyperbolas import DiskGeometry
from ..kernel.arithmetic.numbers import Point, Rational
from ..kernel.arrays import NONE
from ..kernel.sites.coordinates import Coordinates, exact_point, exact_points
from ..kernel.sites.numbered import Sites
from ..kernel.weights.disks import AdditivePredicates
from ..kernel.weights.frames import bottoms
from ..kernel.weights.sites import WeightedSites
from ..mesh.edges import NO_EDGES
from ..sweeps.wavefront import WavefrontSweep
from ..tracing.recording import Recording
from ..tracing.scenes import DiskScene
from ..tracing.story import Narration
from ..tracing.views import Staging
from .methods import Diagram, watching
from .weighted import WeightedEngine, WeightedMethod, hidden_last


class DiskEngine(WeightedEngine):
    keyword, are_squares, has_vertex_disks = "radii", False, True

    def by_birth(self, points: Coordinates) -> tuple[WeightedSites, Sites, Numbering]:
        """Also return the disks' lowest points."""
        every = self.unsorted(points)
        lowest = bottoms(every.table.frame)
        numbering = heaviest_first(lowest, every.weight_keys())
        lowest = lowest.take(numbering.first, lowest.keys.take(numbering.first, axis=0))
        return every.taken(numbering.first), Sites(lowest), numbering

    def diagram(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        weighted, lowest, numbering = self.by_birth(points)
        additive = AdditivePredicates(weighted, lowest)
        disks, observer = PerturbedDisks(additive), watching(recording, additive.sites, numbering)
        sweep = WavefrontSweep(SmoothWavefront(disks, additive), weighted.count, observer, True)
        swept = without_gaps(sweep.run())
        # Two events at one place would have been found to be at one time.
        same_as = additive.coincidences(
            swept.origin, swept.site, swept.triples, disks.tied_tops > 0
        )
        perturbed, order, shown = hidden_last(swept, weighted.count)
        edges = with_repeats_in_order(merged(perturbed, same_as))
        endless = edges.pairs()[edges.origin[1::2] == NONE]
        diagram = Diagram(numbering.reordered(order), edges, perturbed, weighted.counts())
        return diagram, DiskGeometry(weighted.taken(order), shown, endless)

    def circles(self) -> list[Rational]:
        return [max(radius, 0) for radius in self.own_weights() or ()]

    def disk_radius(self, distance: Rational, point: int) -> Rational:
        return abs(distance - exact_point(self.weights, point)[1])

    def extremes(self, points: Coordinates) -> list[Point]:
        disks = zip(exact_points(points), self.circles(), strict=True)
        return [(x + way * r, y + way * r) for (x, y), r in disks for way in (-1, 1)]


class DiskWaves(WeightedMethod):
    results, narration = ("voronoi",), Narration("late", starts_waves=True, contracts=True)
    engine: DiskEngine

    def staging(self, points: Coordinates, recording: Recording) -> Staging:
        geometry = DiskGeometry(self.engine.by_birth(points)[0], 0, NO_EDGES)
        scene = DiskScene(exact_points(points), self.engine.own_weights() or [], self.metric)
        return Staging(scene, lambda triple: geometry.near_corner(triple, scene.unit))
