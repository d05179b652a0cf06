"""What a candidate is asked to do: the inputs for each task, and the judge of its answers."""

import math
import random
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..checks.faults import Fault
from ..checks.listings import Listing
from ..entry_points.checking import Constraints, judged
from ..entry_points.checking_cells import allowance, check_cells
from ..entry_points.sweeping import delaunay
from ..formats.cell_objects import parse_cells
from ..formats.triangle_lists import parse_triangles
from ..formats.triangle_objects import listing_of
from ..kernel.errors import InputError
from ..kernel.extras import optional_module
from ..kernel.sites.coordinates import exact_points
from ..metrics.constraints import CrossingError, Insertion
from ..metrics.engine import Engine
from ..results.verdict import Verdict
from ..tables.points import Points
from .inputs.domains import Limits
from .inputs.fitting import fitted, placed
from .inputs.generators import FAMILIES, chosen_cells
from .inputs.segment_generators import SEGMENT_FAMILIES

ORDINARY_TRIALS = 480  # before any extreme magnitude is tried
SIZES = (5, 6, 8, 4, 12, 7, 20, 3, 40, 9, 100)
EASY = [(1, 1), (14, 2), (6, 13), (7, 6), (15, 11)]  # far from any tie


class Case(NamedTuple):
    task: str
    points: NDArray[Any]
    box: tuple[Any, ...] | None = None
    segments: NDArray[Any] | None = None
    dimensions: tuple[int, ...] | None = None  # of a predicate's arguments; zeros fill up the rows
    rings: NDArray[Any] | None = None  # of a polygon: the number of each point's

    def rows(self) -> list[list[Any]]:
        sizes = self.dimensions or [self.points.shape[1]] * len(self.points)
        return [row[:size] for row, size in zip(self.points.tolist(), sizes, strict=True)]

    def weights(self) -> NDArray[Any] | None:
        is_weighted = self.dimensions is None and self.points.shape[1] == 3
        return self.points[:, 2] if is_weighted else None

    def shown(self) -> NDArray[Any]:
        """Return the points without weights, or so that a predicate takes them as its arguments."""
        if self.dimensions is None:
            return self.points[:, :2]
        if len(set(self.dimensions or ())) > 1:
            return np.fromiter((tuple(row) if row[1:] else row[0] for row in self.rows()), object)
        return self.points[:, 0] if self.points.shape[1] == 1 else self.points


class Line(bytes):
    """A persistent command's reply, in which one row holds all the indices."""


class Task:
    """Triangulation, and what the other tasks share with it."""

    name, size = "delaunay", 0  # a size of 0 is any
    call = "xs.check(points, {function}(points.copy()){metric})"
    has_tolerance = False

    def __init__(self, engine: Engine[Any], limits: Limits, tolerance: Any) -> None:
        self.engine, self.limits, self.tolerance = engine, limits, tolerance
        self.require()

    def require(self) -> None:
        self.engine.require_triangles()

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        return Case(self.name, points)

    def is_fair(self, case: Case) -> bool:
        """Tell whether a case whose points are accepted has an answer."""
        return True

    def accepts(self, points: NDArray[Any]) -> bool:
        return len(points) == (self.size or len(points)) and self.limits.allows(points)

    def easy_cases(self) -> list[Case]:
        points = self.limits.array(fitted(EASY, 0, self.limits))
        sets = points[:3], points[: self.limits.domain.max_points]
        return [self.case(each) for each in sets if self.limits.allows(each)]

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        """Return a generator's name, and its case."""
        kind, points = self.hard_points(seed, trial, self.size)
        return kind, self.case(points)

    def hard_points(self, seed: int, trial: int, count: int) -> tuple[str, NDArray[Any]]:
        """A count of 0 is any."""
        if not (kinds := self.limits.kinds):
            raise InputError(
                f"for the task {self.name}, the domain's kinds must name a generator of points"
            )
        if trial < ORDINARY_TRIALS and not self.limits.domain.kinds:
            kinds = [kind for kind in kinds if FAMILIES[kind].ordinary] or kinds
        turn, which = divmod(trial, len(kinds))
        own = random.Random(f"{seed} {trial}").getrandbits(64)
        cells = chosen_cells(kinds[which], count or self.size_of(turn), own)
        return kinds[which], placed(kinds[which], *cells, self.limits)

    def varied(self, families: list[str], seed: int, trial: int) -> tuple[str, NDArray[Any], str]:
        """Return one of some other families, points, and a seed. Each meets each kind of points."""
        shift = trial // (len(families) * len(self.limits.kinds) or 1)
        points = self.hard_points(seed, trial, self.size)[1]
        return families[(trial + shift) % len(families)], points, f"{seed} {trial}"

    def size_of(self, turn: int) -> int:
        lap, place = divmod(turn, len(SIZES))
        size, most = SIZES[place], self.limits.domain.max_points
        if size == max(SIZES):  # which gives way, lap by lap, to larger ones
            ladder = [*(size * 4**k for k in range(12) if size * 4**k < most), most]
            size = ladder[lap % len(ladder)]
        return min(size, most)

    def allowed(self, case: Case) -> Any:
        return None

    def short_inputs(self) -> Iterable[NDArray[Any]]:
        """Return some that are worth trying before a finding is shrunk digit by digit."""
        return []

    def script(self, case: Case) -> list[str]:
        """Return the lines that turn a finding's lists into what the candidate was given."""
        lines = [f"points = numpy.array(points, {case.points.dtype.name!r}).reshape(-1, 2)"]
        return lines + ['segments = numpy.array(segments, "int32").reshape(-1, 2)'] * (
            case.segments is not None
        )

    def may_refuse(self, case: Case) -> bool:
        return not len(delaunay(case.points[:, :2]).simplices) or (
            self.engine.has_triangles
            and not len(delaunay(case.points[:, :2], self.engine.metric).simplices)
        )

    def verdict(self, case: Case, faults: tuple[Fault, ...] = ()) -> Verdict:
        return Verdict(faults, Points(case.points[:, :2]), str(self.engine.metric), _task=self.name)

    def engine_for(self, case: Case, points: Points, is_written: bool) -> Engine[Any]:
        return self.engine

    def judge(self, case: Case, output: Any) -> Verdict:
        """A command's output is bytes. InputError means that it cannot be understood."""
        is_text = isinstance(output, bytes)
        listing = listed(output)
        edges = None if is_text else output[1]
        if not self.engine.has_loose_edges:
            listing, edges = replace(listing, edges=None), None
        segments = None if case.segments is None else Constraints(case.segments, None, "all")

        def judged_on(points: Points, is_written: bool) -> Verdict:
            engine = self.engine_for(case, points, is_written)
            return judged(points, listing, engine, edges, 0, segments)

        verdict = judged_on(Points(case.points[:, :2]), False)
        if not verdict and is_text:
            # A command may rightly take its text at the exact decimal value.
            with suppress(CrossingError):
                verdict = judged_on(as_written(case), True) or verdict
        return replace(verdict, faults=tuple(self._in_type(case, each) for each in verdict.faults))

    def _in_type(self, case: Case, fault: Fault) -> Fault:
        """Count last places in the domain's own type."""
        if fault.ulps is None or self.limits.type.name == "float64":
            return fault
        largest = max(map(abs, case.points[list(fault.sites)].ravel().tolist()))
        ulps = fault.ulps * (math.ulp(largest) / self.limits.type.step(largest))
        message = re.sub(r"\(\S+ ulps\)", f"({ulps:.2g} ulps)", fault.message)
        return replace(fault, ulps=ulps, message=message)


def listed(output: Any) -> Listing:
    """Return the triangles in a command's bytes, or in a function's triangles and edges."""
    if isinstance(output, Line) and re.fullmatch(rb"[-\d\s,]*", output):
        output = b"[%b]" % b",".join(output.replace(b",", b" ").split())
    return parse_triangles(output, "") if isinstance(output, bytes) else listing_of(output[0])


def as_written(case: Case) -> Points:
    return Points([(repr(x), repr(y)) for x, y, *_ in case.rows()])


class CellsTask(Task):
    name, has_tolerance = "voronoi", True
    call = "xs.check_cells(points, {function}(points.copy(), box){metric}, box=box{tolerance})"

    def require(self) -> None:
        optional_module("shapely")
        allowance((0, 0, 1, 1), self.tolerance)
        self.engine.geometry(Points([]))  # a metric of the user's own may have no distances

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        """The box has a margin, where the domain has room for one."""
        limits = self.limits
        places = self.engine.extremes(Points(points)) or [(0, 0)]
        spans = [(Fraction(min(each)), Fraction(max(each))) for each in zip(*places, strict=True)]
        reach = max(max(-low, high) for low, high in spans)
        step = max(Fraction(limits.type.step(limits.type.nearest(reach))), reach / 2**52)
        margin = max(
            max(high - low for low, high in spans) / 2 or 1,
            64 * step if reach > 64 * step else step,
        )
        ends = [(low - margin, high + margin) for low, high in spans]
        edge = 2**1022  # beyond it, a box has no width in doubles
        box = (
            limits.nearest(min(max(ends[axis][k], -edge), edge), axis)
            for k in (0, 1)
            for axis in (0, 1)
        )
        return Case(self.name, points, tuple(box))

    def allowed(self, case: Case) -> Any:
        """Return the tolerance, which by default is no finer than the domain's own floats."""
        if self.tolerance is not None or self.limits.type.name != "float32" or not case.box:
            return self.tolerance
        return 64 * self.limits.type.step(max(map(abs, case.box)))

    def judge(self, case: Case, output: Any) -> Verdict:
        if case.box and not all(float(case.box[k]) < float(case.box[k + 2]) for k in (0, 1)):
            return self.verdict(case)
        cells = parse_cells(output)[0] if isinstance(output, bytes) else output
        options = {"box": case.box, "tolerance": self.allowed(case)}
        verdict = check_cells(case.points, cells, self.engine.metric, **options)
        if not verdict and isinstance(output, bytes):
            return check_cells(as_written(case), cells, self.engine.metric, **options) or verdict
        return verdict


class ConstrainedTask(Task):
    name = "constrained"
    # With the hull's sides as segments and no holes, `check` wants the whole hull, as a hunt does.
    call = (
        "xs.check(points, {function}(points.copy(), segments.copy()), holes=[], "
        "segments=[*segments, *zip(hull := xs.delaunay(points).hull, numpy.roll(hull, 1))])"
    )

    def require(self) -> None:
        if not self.engine.has_half_planes:
            raise InputError(f"the task {self.name} is for the metric l2 only")

    def case(self, points: NDArray[Any], segments: Any = None) -> Case:
        rows = [(0, len(points) - 1)] if segments is None else segments
        return Case(self.name, points, None, np.array(rows, np.int32).reshape(-1, 2))

    def _allowed(self, case: Case) -> Any:
        """Drop segments that cross, and without duplicates, those that repeat or have no length."""
        assert case.segments is not None
        rows = Insertion(Points(case.points), case.segments).uncrossed()
        if self.limits.domain.duplicates:
            return rows
        return list({frozenset(row): row for row in rows.tolist() if row[0] != row[1]}.values())

    def is_fair(self, case: Case) -> bool:
        assert case.segments is not None
        return len(self._allowed(case)) == len(case.segments)

    def with_segments(self, points: NDArray[Any], family: str, seed: Any) -> Case:
        places, rng = exact_points(Points(points)), random.Random(seed)
        rows = SEGMENT_FAMILIES[family](places, rng) if places else []
        return self.case(points, self._allowed(self.case(points, rows)))

    def trial(self, seed: int, trial: int) -> tuple[str, Case]:
        """A case is named by its family of segments."""
        family, points, own_seed = self.varied(list(SEGMENT_FAMILIES), seed, trial)
        return family, self.with_segments(points, family, own_seed)
