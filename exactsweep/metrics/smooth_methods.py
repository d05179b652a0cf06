"""The two sweeps under smooth disks, which run on one set of predicates."""

from typing import Any

from ..degeneracy.duplicates import Numbering, sorted_sites
from ..diagram.edge_list import dual_of_triangles, merged
from ..diagram.geometry.base import Geometry
from ..kernel.arrays import IndexArray
from ..kernel.sites.coordinates import Coordinates
from ..kernel.sites.frames import frame_of
from ..kernel.sites.hull import convex_hull
from ..mesh.edges import edges_of_a_line, renumber, sides_once
from ..tracing.recording import Recording
from ..tracing.scenes import SmoothScene
from ..tracing.story import Narration
from ..tracing.views import Staging
from .methods import Diagram, Method, Triangulated, watching
from .smooth_sweeps import (
    Sweep,
    by_skyum,
    by_wavefront,
    face_leaders,
    few_triangles,
    is_users_own,
    smooth_faces,
)


class SmoothSkyum(Method):
    name, paper, narration = "skyum", "Skyum's sweep", Narration("late")
    engine: Any

    @property
    def sweep(self) -> Sweep | None:
        return by_skyum if self.is_named else None

    def delaunay(self, points: Coordinates, recording: Recording | None = None) -> Triangulated:
        if self.engine.has_half_planes and self.sweep is None and (found := few_triangles(points)):
            return found
        # A sweep along the longer side has the shorter front.
        sites, numbering = sorted_sites(
            frame_of(points).upright() if self.engine.has_diagonal_mirror else points
        )
        disks = self.metric.disks(sites)
        if recording is not None and is_users_own(disks):
            recording.uncounted = "own"
        triangles, route, *_ = smooth_faces(
            disks, self.sweep, watching(recording, sites, numbering)
        )
        renumber(triangles, numbering.first, sites.frame.is_mirrored)
        loose = edges_of_a_line(0 if len(triangles) else sites.count)
        loose = numbering.to_input(loose) if len(loose) else loose
        return Triangulated(numbering, triangles, loose, memoryview(sites.counts).tolist(), route)

    def voronoi(
        self, points: Coordinates, recording: Recording | None = None
    ) -> tuple[Diagram, Geometry]:
        """Return the dual of the Delaunay subdivision: a vertex is the centre of a face's disk."""
        geometry, numbering = self.engine.geometry(points)
        disks, sites = self.metric.disks(geometry.sites), geometry.sites
        faces = smooth_faces(disks, self.sweep, watching(recording, sites, numbering), True)
        twins = faces.twins(sites.count)
        leaders = face_leaders(disks, faces, twins)
        edges = merged(dual_of_triangles(faces.triangles, twins, sites.count), leaders)
        return Diagram(numbering, edges, edges, list(sites.counts), faces.route), geometry

    def neighbors(
        self, points: Coordinates, geometry: Geometry, numbering: Numbering
    ) -> IndexArray:
        triangles = smooth_faces(self.metric.disks(geometry.sites), self.sweep).triangles
        if not len(triangles):
            return edges_of_a_line(geometry.sites.count)
        return sides_once(triangles, convex_hull(geometry.sites))

    def staging(self, points: Coordinates, recording: Recording) -> Staging:
        geometry, scene = (
            self.engine.geometry(points)[0],
            SmoothScene(self.engine.cartesian(points), self.metric),
        )
        return Staging(scene, lambda triple: geometry.near_corner(triple, scene.unit))


class SmoothWaves(SmoothSkyum):
    name, paper, narration = Method.name, Method.paper, Narration("late", starts_waves=True)

    @property
    def sweep(self) -> Sweep:
        return by_wavefront
