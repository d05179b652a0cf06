"""`check_cells`: judges rounded Voronoi cells by distances to the sites."""

import math
from typing import Any

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ..checks.cells.chart import Chart
from ..checks.cells.claims import Claims
from ..checks.cells.half_planes import HalfPlanes
from ..checks.cells.outlines import Outlines
from ..checks.cells.search import Search
from ..diagram.cells.boxes import box_tiling
from ..diagram.window import Window, to_region
from ..formats.cell_objects import outlines_of
from ..kernel.arithmetic.numbers import nearest_double, to_rational
from ..kernel.errors import InputError, InternalError
from ..kernel.extras import optional_module
from ..kernel.metrics import Metric
from ..kernel.sites.coordinates import taken
from ..mesh.edges import distinct_edges, neighbor_lists
from ..metrics.choice import method_for
from ..metrics.engine import Engine
from ..results.cells import Cells
from ..results.verdict import Verdict
from ..tables.points import Points
from .weighing import weighed_engine


def check_cells(
    points: Any,
    cells: Any,
    metric: str | Metric = "l2",
    *,
    box: Any,
    tolerance: Any = None,
    weights: Any = None,
) -> Verdict:
    """Return a `Verdict` on whether these are the points' Voronoi cells within a box.

    Args:
        points, metric, weights: as for `delaunay`.
        cells: for each point a shapely geometry, a ring, a list of rings, or None. One
            GeometryCollection may hold them in any order. What lies outside the box is ignored.
        box: (xmin, ymin, xmax, ymax).
        tolerance: how far a border may be off. By default it is 1e-9 of the box, and at most a
            thousandth of its shorter side, but never less than four last places of its bounds.

    >>> halves = [[(0, 0), (2, 0), (2, 2), (0, 2)], [(2, 0), (4, 0), (4, 2), (2, 2)]]
    >>> check_cells([(1, 1), (3, 1)], halves, box=(0, 0, 4, 2)).ok
    True
    >>> check_cells([(1, 1), (4, 1)], halves, box=(0, 0, 4, 2)).faults[0].kind
    'wrong site'
    """
    engine = weighed_engine(points := Points(points), metric, weights)
    window = allowance(box, tolerance)
    outlines = outlines_of(cells)
    if outlines.is_ordered and len(outlines.shapes) > len(points):
        raise InputError(f"there are {len(outlines.shapes):,} cells for {len(points):,} points")
    judge = _Judge(points, engine, window)
    outlines = judge.aligned(outlines)
    suspects = judge.suspects(outlines)
    faults = judge.search(outlines, suspects).faults() if len(suspects) else []
    answer = outlines.shapes, window
    return Verdict(tuple(faults), points, str(engine.metric), False, answer, "voronoi", engine)


def allowance(box: Any, tolerance: Any) -> Window:
    window, polygon = to_region(box, None)
    if polygon is not None:
        raise InputError("cells are judged in a box, and this polygon is not one")
    ends = [nearest_double(end) for end in window[:4]]
    if max(map(abs, ends)) > 2.0**1023 or ends[0] == ends[2] or ends[1] == ends[3]:
        raise InputError("the box is too large or too thin for doubles")
    shorter, longer = sorted([window.xmax - window.xmin, window.ymax - window.ymin])
    if tolerance is None:
        share = min(longer / 10**9, shorter / 1000)
        return window._replace(tolerance=max(share, 4 * mpq(max(map(math.ulp, ends)))))
    try:
        if (tolerance := to_rational(tolerance)) < 0:
            raise InputError("it is negative")
    except InputError as error:
        raise InputError(f"the tolerance: {error}") from None
    return window._replace(tolerance=min(tolerance, 4 * longer))


class _Judge:
    def __init__(self, points: Points, engine: Engine[Any], window: Window) -> None:
        self.points, self.engine, self.window = points, engine, window
        self.shapely = optional_module("shapely")
        self.diagram, self.geometry = method_for(engine, "voronoi").voronoi(points)
        self.numbering = self.diagram.numbering

    def _claims(self, places: list[Any]) -> Claims:
        pairs, tolerance = self.diagram.perturbed.pairs(), self.window.tolerance
        return Claims(self.geometry, pairs, places, self.engine.as_given, tolerance)

    def aligned(self, outlines: Outlines) -> Outlines:
        """Return a cell for each point."""
        count, given, shapely = len(self.points), len(outlines.shapes), self.shapely
        if not outlines.is_ordered and count:
            chart = Chart(self.window)
            middles = shapely.point_on_surface(chart.clipped(chart.moved(outlines.shapes)))
            seen = Outlines(outlines.shapes[~shapely.is_empty(middles)])
            owners = self._claims([]).owners(chart.left(shapely.get_coordinates(middles)))
            return seen.regrouped(self.numbering.to_input(owners), count)
        if given == count:
            return outlines
        distinct = np.sort(self.numbering.first)
        filled = ~shapely.is_empty(outlines.shapes)
        names = distinct if given == len(distinct) and filled.all() else np.arange(given)
        spread = outlines.regrouped(names, count) if count else Outlines(outlines.shapes[:0])
        spread.exact = {int(names[at]): rings for at, rings in outlines.exact.items()}
        spread.unreadable = {int(names[at]) for at in outlines.unreadable}
        return spread

    def suspects(self, outlines: Outlines) -> NDArray[Any]:
        """Return the cells that are not plainly right."""
        shapely, shapes, count = self.shapely, outlines.shapes, len(self.points)
        ends = np.array([nearest_double(end) for end in self.window[:4]])
        if not (count and self.engine.has_half_planes and 1e-100 < abs(ends).max() < 1e100):
            return np.arange(count)
        places = self.points.astype(float)
        plain = np.flatnonzero(
            (shapely.get_type_id(shapes) == 3) & (shapely.get_num_interior_rings(shapes) == 0)
        )
        plain = plain[shapely.is_valid(shapes[plain])]
        plain = plain[shapely.contains_xy(shapes[plain], *places[plain].T)]
        starts = np.cumsum(np.append(0, shapely.get_num_coordinates(shapes[plain])), dtype=np.int32)
        margin = self.window.tolerance / 4
        ways = zip(self.window[:4], (1, 1, -1, -1), strict=True)
        inner = np.array([nearest_double(end + way * margin) for end, way in ways])
        corners = shapely.get_coordinates(shapes[plain])
        own = self.numbering.first[self.numbering.site_of_point()[plain]].astype(np.int32)
        test = HalfPlanes(places, corners, inner, nearest_double(margin))
        return np.delete(np.arange(count), plain[test.cleared(own, starts, self._neighbors())])

    def _neighbors(self) -> Any:
        """Return the Delaunay neighbours, once the judge of triangles has passed them."""
        mesh = method_for(self.engine, "delaunay").delaunay(self.points)
        if faults := self.engine.check(self.points, mesh.triangles, mesh.loose_edges):
            raise InternalError(f"exactsweep's own triangulation is wrong: {faults[0]}")
        return neighbor_lists(distinct_edges(mesh.triangles, mesh.loose_edges), len(self.points))

    def search(self, outlines: Outlines, suspects: NDArray[Any]) -> Search:
        window, diagram = self.window, self.diagram
        claims = self._claims(self.engine.cartesian(taken(self.points, self.numbering.first)))
        side = max(window.xmax - window.xmin, window.ymax - window.ymin)
        guide = window._replace(tolerance=max(window.tolerance / 4, side / 10**7))
        tiling = box_tiling(
            diagram.edges,
            diagram.perturbed,
            self.geometry,
            guide,
            lambda place: int(claims.owners([place])[0]),
        )
        true = Cells(tiling, self.numbering, self.points).to_shapely()
        return Search(outlines, true, claims, window, self.numbering.site_of_point(), suspects)
