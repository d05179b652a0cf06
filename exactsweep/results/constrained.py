"""The `ConstrainedTriangulation` result."""

import copy
import warnings
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._compiled import warn_if_slow
from ..diagram.enclosures import depths_of, half_edge_weights, regions_of
from ..formats import writing
from ..formats.json_results import constraints_part
from ..formats.text import FilePath
from ..kernel.arithmetic.numbers import Point, to_rational
from ..kernel.arithmetic.vectors import turn
from ..kernel.arrays import NONE, IndexArray, read_only
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import exact_point, exact_points, taken
from ..mesh.walks import TriangleLocator
from ..metrics.choice import engine_for
from ..metrics.constraints import Constrained
from ..metrics.engine import Engine
from ..metrics.refining import refined
from ..pictures.canvas import Canvas
from ..pictures.diagrams import draw_segments
from ..tables.points import Points, padded, source_of
from .base import counted, head_of_document
from .compact import CompactMesh
from .rounding import rounded_triangulation
from .saving import LAYERS, MESHES, TRIANGLES, files_for
from .triangulation import Triangulation, found_among, keep_triangles, locator_of, twins


class ConstrainedTriangulation(Triangulation):
    """As `constrained_delaunay` returns it: a `Triangulation` of the whole hull, and its segments.

    Attributes:
        points: the input, and then any points that were added.
        segments: int32 (k, 2): the constrained edges, each once, lesser index first, sorted.
        sharp_corners: int32: the points at which `refine` had to leave thin triangles.
    """

    def __init__(
        self, points: Points, engine: Engine[Any], found: Constrained, holes: Points | None
    ) -> None:
        super().__init__(points, engine, "skyum", found.mesh)
        self._found, self.sharp_corners = found, read_only(found.sharp_corners)
        self.segments, self._multiplicities = read_only(found.pieces), found.weights
        self._holes, self._is_compact = holes, True
        self._whole: ConstrainedTriangulation | None = None  # if this is only its inside
        self._in_holes = np.zeros(0, np.int32) if holes is None else self._holders(holes)

    def _summary(self) -> str:
        return f"{super()._summary()}, {counted(len(self.segments), 'segment')}"

    def _holders(self, holes: Points) -> Any:
        """Return the triangles that hold the hole points."""
        found = self.find_simplex(holes) if len(holes) else np.zeros(0, np.int32)
        if not len(self.simplices):
            ends = [sorted(exact_point(self.points, at) for at in row) for row in self.segments]
            for hole, place in enumerate(exact_points(holes)):
                if any(p <= place <= q and not turn(p, q, place) for p, q in ends):
                    raise _on_a_segment(hole)
        for hole in np.flatnonzero(found != NONE).tolist():
            place, row = exact_point(holes, hole), int(found[hole])
            corners = self.simplices[row].tolist()
            for k, site in enumerate(corners):
                p, q = (exact_point(self.points, at) for at in (site, corners[k - 2]))
                if (p == place and site in self.segments) or (
                    self._weights[3 * row + k] and not turn(p, q, place)
                ):
                    raise _on_a_segment(hole)
        return found[found != NONE]

    @cached_property
    def _weights(self) -> IndexArray:
        return half_edge_weights(self.simplices, self.segments, self._multiplicities)

    @cached_property
    def _regions(self) -> IndexArray:
        return regions_of(twins(self), self._weights)

    @cached_property
    def depth(self) -> IndexArray:
        """int32 (m,): the fewest segments that a path from outside to each triangle crosses.

        A segment that was given twice counts twice. A path may go round a dangling one.
        """
        return read_only(depths_of(self._regions, twins(self), self._weights)[self._regions])

    @cached_property
    def inside(self) -> NDArray[np.bool_]:
        """bool (m,): the triangles of odd depth. If hole points were given, it is instead all
        enclosed triangles, less the regions that hold those points."""
        if self._holes is None:
            return read_only(np.not_equal(self.depth % 2, 0))
        return read_only((self.depth > 0) & ~np.isin(self._regions, self._regions[self._in_holes]))

    @cached_property
    def _inner_locator(self) -> TriangleLocator:
        return locator_of(self, self.simplices[np.argsort(~self.inside, kind="stable")])

    def _inner_simplex(self, points: Any) -> Any:
        rows = np.append(np.flatnonzero(self.inside), NONE).astype(np.int32)
        found = found_among(self._inner_locator, points, len(rows) - 1)
        return rows[found] if np.ndim(found) else int(rows[found])

    def find_simplex(self, points: Any, *, inside: bool = False) -> Any:
        """As for a `Triangulation`. With `inside`, only those triangles count."""
        return self._inner_simplex(points) if inside else super().find_simplex(points)

    def refine(self, min_angle: Any = 20, max_area: Any = None) -> "ConstrainedTriangulation":
        """Return a new one, with points added until each triangle that is `inside` is good.

        Args:
            min_angle: the least angle, in degrees up to 30. Thin triangles stay only in corners
                that are sharp themselves, which `sharp_corners` and a warning report.
            max_area: the greatest area.

        >>> outline = [(0, 0), (8, 0), (8, 1), (0, 1)]
        >>> xs.constrained_delaunay(outline, [(0, 1), (1, 2), (2, 3), (3, 0)]).refine(25)
        <ConstrainedTriangulation, l2: 8 points, 6 triangles, 8 segments>
        """
        if not self.inside.any():
            raise InputError("no triangle is inside the segments, so there is nothing to refine")
        points, found, _ = finer(self, self._found, self.inside, min_angle, max_area)
        return ConstrainedTriangulation(points, self._engine, found, self._holes)

    def _joined_twins(self) -> IndexArray:
        return np.where(self._weights > 0, NONE, super()._joined_twins())

    def compact(self, *, inside: bool = False) -> CompactMesh:
        """As for a `Triangulation`. With `inside`, only those triangles and their points."""
        return Triangulation.compact(only_the_inside(self) if inside else self)

    def save(self, path: FilePath, *, box: Any = None, inside: bool = False, **style: Any) -> None:
        """As for a `Triangulation`. With `inside`, only those triangles are kept, except in .json.

        A format that cannot hold the exact crossings gets the triangulation of the rounded ones.
        """
        suffix, result = files_for("delaunay", path)[0].suffix.lower(), self
        if suffix in (*MESHES, *TRIANGLES, *LAYERS, ".geojson") and (rounded := as_written(self)):
            warnings.warn(_changes(self, rounded), stacklevel=2)
            result = rounded
        result = only_the_inside(result) if inside and suffix != ".json" else result
        Triangulation.save(result, path, box=box, **style)

    def _segments_and_holes(self) -> tuple[IndexArray, list[Point]]:
        """A hole's point is within its largest triangle, and has a short decimal form."""
        whole, largest = self._whole or self, dict[int, Any]()
        for at in np.flatnonzero((whole.depth > 0) & ~whole.inside).tolist():
            p, q, r = (exact_point(self.points, each) for each in whole.simplices[at].tolist())
            own = turn(p, q, r), [(2 * a + b + c) / 4 for a, b, c in zip(p, q, r, strict=True)]
            largest[whole._regions[at]] = max(own, largest.get(whole._regions[at], own))
        return self.segments, [(x, y) for _, (x, y) in largest.values()]

    def _shaded(self) -> IndexArray | None:
        return self.simplices[self.inside] if self._whole is None else self.simplices

    def _draw_over(self, canvas: Canvas, places: list[Any]) -> None:
        draw_segments(canvas, places, self.segments)

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        if suffix != ".json":
            return super()._chunks(suffix, box)
        return writing.json_chunks(document_of(self, "constrained"))


def finer(
    result: Triangulation,
    found: Constrained,
    inside: NDArray[np.bool_],
    min_angle: Any,
    max_area: Any,
) -> tuple[Points, Constrained, int]:
    """As `refined`, but new points get heights, and sharp corners a warning."""
    warn_if_slow(len(result.points))
    whole, found, count = refined(result.points, found, inside, min_angle, max_area)
    points = padded(result.points, whole)
    if (name := source_of(points).height) is not None:
        added = taken(whole, np.arange(len(result.points), len(whole)))
        heights = result.interpolate(None, Points(added)).tolist()
        source_of(points).columns[name] = [*source_of(result.points).columns[name], *heights]
    if len(sharp := found.sharp_corners):
        corners = f"{counted(len(sharp), 'sharp corner')}, such as point {sharp[0]}"
        warnings.warn(f"thin triangles are left in {corners}; see sharp_corners", stacklevel=3)
    return points, found, count


def _on_a_segment(hole: int) -> InputError:
    return InputError(f"hole {hole} lies on a segment, so it marks no one side")


def border_of(result: ConstrainedTriangulation) -> IndexArray:
    """Return the edges that have the inside on their left alone."""
    is_inside = np.append(result.inside, False)
    rows, columns = np.divmod(
        np.flatnonzero(result.inside.repeat(3) & ~is_inside[twins(result) // 3]), 3
    )
    return np.column_stack([result.simplices[rows, columns], result.simplices[rows, columns - 2]])


def inner_locator(result: ConstrainedTriangulation) -> tuple[TriangleLocator, IndexArray]:
    """Return one whose first triangles are those inside, and the point that each site is."""
    return result._inner_locator, result._found.mesh.numbering.first


def parts_of(result: ConstrainedTriangulation) -> tuple[Constrained, Points | None]:
    """Return what it was made of."""
    return result._found, result._holes


def document_of(result: ConstrainedTriangulation, kind: str) -> dict[str, Any]:
    rows = {"triangles": result.simplices, "edges": result.edges, "segments": result.segments}
    rows |= {"multiplicities": result._multiplicities, "depth": result.depth}
    rows |= {"sharp_corners": result.sharp_corners} if len(result.sharp_corners) else {}
    return head_of_document(result, kind) | constraints_part(rows, result.inside, result._holes)


def weighted_segments(result: ConstrainedTriangulation) -> IndexArray:
    return result.segments.repeat(result._multiplicities, axis=0)


def as_written(result: ConstrainedTriangulation) -> ConstrainedTriangulation | None:
    """Return the triangulation of the points as a file has them, unless it holds them exactly."""
    found = rounded_triangulation(
        result.points,
        result.simplices,
        weighted_segments(result),
        lambda value: to_rational(writing.decimal_text(value)),
    )
    return found and ConstrainedTriangulation(found[0], engine_for("l2"), found[1], result._holes)


def _changes(exact: ConstrainedTriangulation, rounded: ConstrainedTriangulation) -> str:
    pairs = zip(exact_points(exact.points), exact_points(rounded.points), strict=True)
    moved = counted(sum(p != q for p, q in pairs), "point")
    old, new = (set(map(frozenset, each.simplices.tolist())) for each in (exact, rounded))
    change = f"{counted(len(old - new), 'triangle')} gave way to {len(new - old):,}"
    return (
        f"rounding to doubles moved {moved}, and {change if old != new else 'changed no triangle'}"
    )


def only_the_inside(result: ConstrainedTriangulation) -> ConstrainedTriangulation:
    """Return a copy that is good only for writing and drawing."""
    part = copy.copy(result)
    part._whole = result
    keep_triangles(part, result.simplices[result.inside])
    return part
