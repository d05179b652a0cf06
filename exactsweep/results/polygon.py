"""The `PolygonTriangulation` result."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..formats import writing
from ..formats.atomic import write_files
from ..formats.text import FilePath
from ..kernel.arrays import IndexArray
from ..mesh.edges import NO_EDGES
from ..metrics.choice import engine_for
from ..metrics.constraints import Insertion
from ..metrics.methods import Triangulated
from ..pictures.canvas import Canvas
from ..pictures.diagrams import draw_segments
from ..tables.points import Points
from .constrained import ConstrainedTriangulation, document_of, parts_of, weighted_segments
from .saving import files_for
from .triangulation import Triangulation

ENGINE = engine_for("l2")


class PolygonTriangulation(Triangulation):
    """As `triangulate` returns it: a `Triangulation` of only the inside of a polygon.

    Attributes:
        points: the corners, ring after ring, and then any points that were added.
    """

    def __init__(
        self,
        points: Points,
        mesh: Triangulated,
        sides: Callable[[], IndexArray],
        holes: Points | None = None,
    ) -> None:
        super().__init__(points, ENGINE, "skyum", mesh)
        self._sides, self._holes = sides, holes

    @cached_property
    def _whole(self) -> ConstrainedTriangulation:
        """The triangles outside too, after our own."""
        found = Insertion(self.points, self._sides()).result()
        whole = ConstrainedTriangulation(self.points, ENGINE, found, self._holes)
        triangles = np.concatenate([self.simplices, whole.simplices[~whole.inside]])
        found = replace(found, mesh=replace(found.mesh, triangles=triangles, route=self.route))
        return ConstrainedTriangulation(self.points, ENGINE, found, self._holes)

    @property
    def segments(self) -> IndexArray:
        """int32 (k, 2): the pieces of the polygon's sides, lesser index first, sorted."""
        return self._whole.segments

    def find_simplex(self, points: Any) -> Any:
        """As for a `Triangulation`. It is -1 in a hole and outside."""
        return self._whole.find_simplex(points, inside=True)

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
    mesh = replace(found.mesh, triangles=whole.simplices[whole.inside], loose_edges=NO_EDGES)
    return PolygonTriangulation(
        whole.points, mesh, partial(np.asarray, weighted_segments(whole)), holes
    )


def whole_of(result: PolygonTriangulation) -> ConstrainedTriangulation:
    return result._whole
