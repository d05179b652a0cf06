"""A polygon as users hold it, and the test that it is valid."""

from typing import Any, NamedTuple

import numpy as np

from ..degeneracy.duplicates import X, sorted_sites
from ..kernel.arithmetic.numbers import nearest_pair
from ..kernel.arrays import IndexArray
from ..kernel.errors import InputError
from ..kernel.sites.coordinates import exact_point, stored
from ..mesh.edges import edge_keys, edges_of_keys
from ..mesh.pieces import covering
from ..metrics.choice import engine_for
from ..metrics.constraints import CrossingError, Insertion
from ..results.constrained import ConstrainedTriangulation, inner_sides
from ..tables.geometries import HOLE, KINDS, LINE, POINTS, SHELL
from ..tables.points import Points, source_of, subset
from .constraining import as_points, inserted


class Rings(NamedTuple):
    points: Points  # with no closing corner
    sides: IndexArray
    sizes: IndexArray | None  # of each ring; None if the sides came as a list of indices
    is_hole: Any = None


def to_rings(polygon: Any) -> Rings:
    points = as_points(polygon)
    source = source_of(points)
    if source.paths is None and source.segments is not None:
        return Rings(points, source.segments, None)
    paths = source.paths
    if paths is None:
        paths = np.array([(KINDS.index(SHELL), len(points), 0)])[: len(points)]
    kinds, sizes = paths[:, 0], paths[:, 1]
    values, ends = stored(points)[0], np.cumsum(sizes)
    is_closed = (values[ends - sizes] == values[ends - 1]).all(axis=1) & (sizes > 1)
    is_open = (kinds == KINDS.index(POINTS)) | (kinds == KINDS.index(LINE)) & ~is_closed
    for at in np.flatnonzero(is_open)[:1]:
        place = nearest_pair(exact_point(points, ends[at] - sizes[at]))
        what = "a point" if kinds[at] == KINDS.index(POINTS) else "a line that is not closed"
        raise InputError(f"expected polygons, but there is {what} at {place}")
    if is_closed.any():
        points = subset(points, np.delete(np.arange(len(points)), ends[is_closed] - 1))
    sizes = sizes - is_closed
    ends, tails = np.cumsum(sizes), np.arange(len(points), dtype=np.int32)
    heads = tails + 1
    heads[ends - 1] = ends - sizes
    return Rings(points, np.column_stack([tails, heads]), sizes, kinds == KINDS.index(HOLE))


def valid_region(rings: Rings) -> tuple[ConstrainedTriangulation, Insertion]:
    """Rings may touch each other and themselves at points, but in no other way."""
    try:
        points, insertion, found = inserted(rings.points, rings.sides, "refuse")
    except CrossingError as error:
        place = str(error).partition("cross, at ")[2].partition(";")[0]
        raise InputError(f"the polygon is not valid: two of its sides cross at {place}") from None
    mesh = ConstrainedTriangulation(points, engine_for("l2"), found, rings.points.holes)
    inner = inner_sides(mesh)
    keys, counts = np.unique(edge_keys(*inner.T), return_counts=True)
    if rings.sizes is not None:
        _refuse(points, found.pieces[found.weights > 1], "it runs twice along the side")
    is_border = np.isin(edge_keys(*found.pieces.T), keys[counts == 1])
    _refuse(points, found.pieces[~is_border], "it is not on just one side of the segment")
    if rings.sizes is not None:
        _require_nesting(rings, inner)
    return mesh, insertion


def _require_nesting(rings: Rings, inner: IndexArray) -> None:
    """The inside must be within each shell and round each hole, all along them."""
    assert rings.sizes is not None
    sites, numbering = sorted_sites(rings.points, X)
    site_of_point = numbering.site_of_point()
    sides, ring_of = site_of_point[rings.sides], np.arange(len(rings.sizes)).repeat(rings.sizes)
    starts = np.cumsum(rings.sizes) - rings.sizes
    least = np.minimum.reduceat(sides[:, 0], starts) if len(starts) else starts
    # A ring runs counter-clockwise if, of its sides at its least corner, the lowest leaves it.
    lowest: dict[int, tuple[int, int]] = {}
    for row in np.flatnonzero((sides.min(axis=1) == least[ring_of]) & (sides[:, 0] != sides[:, 1])):
        (p, q), ring = sides[row].tolist(), int(ring_of[row])
        if ring not in lowest or sites.orientation(min(p, q), max(lowest[ring]), max(p, q)) < 0:
            lowest[ring] = p, q
    for ring in sorted({*range(len(starts))} - lowest.keys())[:1]:
        _refuse(rings.points, rings.sides[starts[ring], None], f"ring {ring} has no area")
    is_left = (
        np.array([lowest[at][0] < lowest[at][1] for at in range(len(starts))]) != rings.is_hole
    )
    inner = site_of_point[inner]
    order = np.argsort(keys := edge_keys(*inner.T))
    rows, pieces = covering(sites, sides, edges_of_keys(keys[order]))
    is_along = (sides[rows, 0] < sides[rows, 1]) == (inner[order, 0] < inner[order, 1])[pieces]
    for row in np.sort(rows[is_along != is_left[ring_of[rows]]])[:1]:
        kind = "hole" if rings.is_hole[ring_of[row]] else "shell"
        problem = f"ring {ring_of[row]}, a {kind}, crosses a ring or is wrongly nested, at its side"
        _refuse(rings.points, rings.sides[row, None], problem)


def _refuse(points: Points, sides: IndexArray, problem: str) -> None:
    for side in sides[:1].tolist():
        p, q = (nearest_pair(exact_point(points, at)) for at in side)
        raise InputError(f"the polygon is not valid: {problem} from {p} to {q}")
