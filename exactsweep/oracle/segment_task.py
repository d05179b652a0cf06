"""The task in which a candidate gives the vertices of the diagram of points and segments."""

import random
import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..checks.faults import Fault
from ..entry_points.checking_cells import allowance
from ..entry_points.segment_sites import segment_voronoi
from ..kernel.arithmetic.numbers import nearest_double, to_rational
from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError
from ..metrics.constraints import CrossingError, Insertion
from ..results.verdict import Verdict
from ..tables.geometries import ring_segments
from ..tables.points import Points
from .inputs.domains import without_repeats
from .inputs.fitting import fitted
from .inputs.outlines import OUTLINES
from .tasks import Case, ConstrainedTask

SHARE, LAST_PLACES = 1e-9, 1024  # of the distance to the sites, and of the coordinates
MOST_FAULTS = 100


class SegmentSitesTask(ConstrainedTask):
    """Points are distinct, and segments meet only at their ends, as Boost.Polygon demands."""

    name, has_tolerance = "segment_voronoi", True
    call = (
        "{function}(points.copy(), segments.copy()), "
        "xs.segment_voronoi(points, segments).vertices.astype(float)"
    )

    def require(self) -> None:
        super().require()
        allowance((0, 0, 1, 1), self.tolerance)

    def accepts(self, points: NDArray[Any]) -> bool:
        return super().accepts(points) and len(without_repeats(points)) == len(points) > 0

    def is_fair(self, case: Case) -> bool:
        assert case.segments is not None
        try:
            pieces = Insertion(Points(case.points), case.segments).result().pieces
        except CrossingError:
            return False
        return bool(sorted(np.sort(case.segments).tolist()) == pieces.tolist())

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        """Two in three are outlines, as far as the domain's kinds allow."""
        outlines = self.limits.outlines
        if not outlines or (self.limits.kinds and trial % 3 == 2):
            name, case = super().trial(seed, trial // 3 if outlines else trial)
            points, rows = case.points, case.segments
        else:
            turn, which = divmod(trial - trial // 3, len(outlines))
            name, rng = outlines[which], random.Random(f"{seed} {trial}")
            rings = OUTLINES[name](self.size_of(turn), rng)
            corners = [corner for ring in rings for corner in ring]
            points = self.limits.array(fitted(corners, rng.randrange(4), self.limits, turn % 2 > 0))
            rows = ring_segments(list(map(len, rings)), [True] * len(rings))
        assert rows is not None
        points = points[: self.limits.domain.max_points]
        distinct, order = np.unique(points, axis=0, return_inverse=True)
        rows = order.ravel()[rows[rows.max(axis=1) < len(points)]].astype(np.int32)
        rows = Insertion(Points(distinct), rows).uncrossed()
        return name, self.case(distinct, Insertion(Points(distinct), rows).result().pieces)

    def may_refuse(self, case: Case) -> bool:
        return False

    def judge(self, case: Case, output: Any) -> Verdict:
        """A vertex at a segment's end is welcome, even if only two cells meet there."""
        assert case.segments is not None
        diagram, places = segment_voronoi(case.points, case.segments), case.points.astype(float)
        theirs, ends = _vertices(output), places[np.unique(case.segments)]
        with np.errstate(all="ignore"):
            ours = np.append(diagram.vertices.astype(float), ends, axis=0)
            reach = np.append(diagram.radii, np.zeros(len(ends))) + np.ptp(places, axis=0).max()
            step = np.spacing(np.abs(ours).max(axis=1).astype(_float_type(case))).astype(float)
            given = None if self.tolerance is None else nearest_double(to_rational(self.tolerance))
            slack = np.fmax(given or SHARE * reach, LAST_PLACES * step)
            is_matched, faults = np.zeros(len(theirs), bool), []
            for at, (vertex, allowed) in enumerate(zip(ours, slack, strict=True)):
                if not np.isfinite(vertex).all():  # beyond doubles, so nobody can give it
                    is_matched |= ~np.isfinite(theirs).all(axis=1)
                    continue
                gaps = np.hypot(*(theirs - vertex).T)
                is_matched |= gaps <= allowed
                if at < len(diagram.vertices) and not (gaps <= allowed).any():
                    size = float(np.fmin.reduce(gaps, initial=np.inf))
                    faults.append(_fault("vertex missing", vertex, size, "that it gave"))
            for vertex in theirs[~is_matched][:MOST_FAULTS]:
                size = float(np.fmin.reduce(np.hypot(*(ours - vertex).T), initial=np.inf))
                faults.append(_fault("stray vertex", vertex, size, "true one"))
        answer = np.zeros((0, 3), int), case.segments
        return replace(self.verdict(case, tuple(faults)), _answer=answer)


def _float_type(case: Case) -> Any:
    return np.float32 if case.points.dtype == np.float32 else np.float64


def _fault(kind: str, vertex: FloatArray, size: float, other: str) -> Fault:
    x, y = vertex.tolist()
    message = f"({x!r}, {y!r}) is {size:.3g} from the nearest {other}"
    return Fault(kind, (), message, witness=(x, y), size=size)


def _vertices(output: Any) -> FloatArray:
    if isinstance(output, bytes):
        output = re.sub(r"[][(),]", " ", output.decode(errors="replace")).split()
    try:
        found = np.array(output, float)
        if found.ndim == 1 or found.shape[1:] == (2,) or (found.ndim and not found.size):
            return found.reshape(-1, 2)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError("expected the x and y of each vertex")
