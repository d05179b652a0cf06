"""The `PolygonTriangulation` result."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..formats import writing
from ..formats.atomic import write_files
from ..formats.text import FilePath
from ..kernel.arrays import NO_INDICES, IndexArray, read_only
from ..mesh.edges import NO_EDGES
from ..mesh.walks import TriangleLocator
from ..metrics.choice import engine_for
from ..metrics.constraints import Constrained, Insertion
from ..metrics.methods import Triangulated
from ..pictures.canvas import Canvas
from ..pictures.diagrams import draw_segments
from ..tables.points import Points
from .constrained import (
    ConstrainedTriangulation,
    document_of,
    finer,
    inner_locator,
    parts_of,
)
from .saving import files_for
from .triangulation import Triangulation

ENGINE, NO_CORNERS = engine_for("l2"), NO_INDICES.copy()


class PolygonTriangulation(Triangulation):
    """As `triangulate` returns it: a `Triangulation` of only the inside of a polygon.

    Attributes:
        points: the corners, ring after ring, and then any points that were added.
        sharp_corners: int32: the points at which `refine` had to leave thin triangles.
    """

    def __init__(
        self,
        points: Points,
        mesh: Triangulated,
        sides: Callable[[], IndexArray],
        holes: Points | None = None,
        found: Constrained | None = None,
        sharp_corners: IndexArray = NO_CORNERS,
    ) -> None:
        """`found` has the triangles outside too, after ours. Without it, all sides are borders."""
        super().__init__(points, ENGINE, "skyum", mesh)
        self._sides, self._holes, self._found = sides, holes, found
        self.sharp_corners = read_only(sharp_corners)

    @cached_property
    def _whole(self) -> ConstrainedTriangulation:
        """The triangles outside too, after our own."""
        if self._found is not None:
            return ConstrainedTriangulation(self.points, ENGINE, self._found, self._holes)
        found = Insertion(self.points, self._sides()).result()
        whole = ConstrainedTriangulation(self.points, ENGINE, found, self._holes)
        triangles = np.concatenate([self.simplices, whole.simplices[~whole.inside]])
        mesh = replace(found.mesh, triangles=triangles, route=self.route)
        found = replace(found, mesh=mesh, sharp_corners=self.sharp_corners)
        return ConstrainedTriangulation(self.points, ENGINE, found, self._holes)

    @property
    def segments(self) -> IndexArray:
        """int32 (k, 2): the pieces of the polygon's sides, lesser index first, sorted."""
        return self._whole.segments

    def find_simplex(self, points: Any) -> Any:
        """As for a `Triangulation`. It is -1 in a hole and outside."""
        return self._whole.find_simplex(points, inside=True)

    def _locator_and_sites(self) -> tuple[TriangleLocator, IndexArray]:
        return inner_locator(self._whole)

    def refine(self, min_angle: Any = 20, max_area: Any = None) -> "PolygonTriangulation":
        """As for a `ConstrainedTriangulation`."""
        if not len(self.simplices):
            return self
        own = Triangulated(self._numbering, self.simplices, NO_EDGES, [], self.route)
        found = self._found or Constrained(own, NO_EDGES, NO_INDICES)
        inside = np.arange(len(found.mesh.triangles)) < len(self.simplices)
        points, found, count = finer(self, found, inside, min_angle, max_area)
        return _polygon(points, found, count, self._holes, self._found is not None)

    def save(
        self, path: FilePath, *, box: Any = None, compact: bool | None = False, **style: Any
    ) -> None:
        """As for a `Triangulation`."""
        if files_for(self._kind, path)[0].suffix.lower() == ".json":
            write_files(
                {
                    files_for(self._kind, path)[0]: writing.json_chunks(
                        document_of(self._whole, "polygon")
                    )
                }
            )
        else:
            self._whole.save(path, box=box, inside=True, compact=compact, **style)

    def _draw_over(self, canvas: Canvas, places: list[Any]) -> None:
        draw_segments(canvas, places, self._sides())


def inside_of(whole: ConstrainedTriangulation) -> PolygonTriangulation:
    found, holes = parts_of(whole)
    triangles = whole.simplices[np.argsort(~whole.inside, kind="stable")]
    found = replace(found, mesh=replace(found.mesh, triangles=triangles))
    return _polygon(whole.points, found, int(whole.inside.sum()), holes, True)


def _polygon(
    points: Points, found: Constrained, count: int, holes: Points | None, is_whole: bool
) -> PolygonTriangulation:
    """The first `count` of the triangles are inside."""
    mesh = replace(found.mesh, triangles=found.mesh.triangles[:count], loose_edges=NO_EDGES)
    sides = partial(np.repeat, found.pieces, found.weights, axis=0)
    return PolygonTriangulation(
        points, mesh, sides, holes, found if is_whole else None, found.sharp_corners
    )


def whole_of(result: PolygonTriangulation) -> ConstrainedTriangulation:
    return result._whole
