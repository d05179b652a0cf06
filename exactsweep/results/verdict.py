"""What a check finds."""

import pickle
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..checks.cells.search import MOST_OF_A_KIND
from ..checks.faults import MAX_FAULTS, Fault
from ..diagram.window import Window
from ..formats.json_results import verdict_document
from ..formats.writing import Chunks, json_chunks
from ..kernel.arithmetic.numbers import nearest_double
from ..kernel.errors import InputError
from ..kernel.metrics import SmoothMetric, rough_ball
from ..kernel.sites.coordinates import exact_points
from ..metrics.choice import engine_for
from ..metrics.smooth import SmoothEngine
from ..pictures.disks import least_disk, vertex_disk
from ..pictures.faults import draw_cell_faults, draw_faults
from ..pictures.styles import Style
from ..tables.points import Points
from .saving import Drawable

SUBJECTS = {
    "delaunay": "a Delaunay triangulation",
    "power": "a regular triangulation",
    "constrained": "a constrained Delaunay triangulation",
    "voronoi": "the Voronoi cells",
    "segment_voronoi": "the Voronoi vertices",
    "polygon": "a tiling of the polygon",
    "orientation": "the orientation",
    "incircle": "the in-circle sign",
    "predicate": "the formula's sign",
}


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Drawable):
    """The outcome of `check` or `check_cells`. It is true if and only if it is ok.

    Attributes:
        faults: what is wrong, at most 1,000 of each kind, or 100 in cells.
        passes_as_doubles: the answer is wrong for the exact points, but right for their
            nearest doubles.
    """

    _kind = "verdict"

    faults: tuple[Fault, ...]
    points: Points
    metric: str
    passes_as_doubles: bool = False
    # Triangles and edges, or cells and their window.
    _answer: tuple[Any, Any] = (np.zeros((0, 3), int), np.zeros((0, 2), int))
    _task: str = "delaunay"
    _engine: Any = None  # its name does not restore a user's own metric

    def __getstate__(self) -> dict[str, Any]:
        try:
            pickle.dumps(self._engine)
        except Exception:  # a user's metric need not pickle
            return vars(self) | {"_engine": None}
        return vars(self)

    @property
    def ok(self) -> bool:
        """Whether there is no fault."""
        return not self.faults

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Verdict: {self._headline()}>"

    def _headline(self) -> str:
        subject = SUBJECTS[self._task]
        if self.ok:
            return f"ok, {subject} of {len(self.points):,} points ({self.metric})"
        counts = Counter(fault.kind for fault in self.faults)
        most = MOST_OF_A_KIND if self._task == "voronoi" else MAX_FAULTS
        return f"not {subject}: " + ", ".join(
            f"{kind} ({count:,}{' or more' * (count == most)})" for kind, count in counts.items()
        )

    def __str__(self) -> str:
        lines, shown = [self._headline()], Counter[str]()
        for fault in self.faults:
            shown[fault.kind] += 1
            if shown[fault.kind] <= 5:
                lines.append(f"  {fault}")
        if isinstance(window := self._answer[1], Window) and self.ok:
            lines[0] += f", within {nearest_double(window.tolerance):.2g}"
            if 2 * window.tolerance > min(window.xmax - window.xmin, window.ymax - window.ymin):
                lines.append("That tolerance is about as wide as the box, so this says little.")
        if self.passes_as_doubles:
            lines.append(
                "It passes if the coordinates are rounded to doubles, as other programs read "
                "them (--numbers float64)."
            )
        return "\n".join(lines)

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        try:
            engine = self._engine or engine_for(self.metric)
        except InputError:
            engine = SmoothEngine(SmoothMetric())
        if self._task == "voronoi" and isinstance(self._answer[1], Window):
            box, places = self._answer[1][:4] if box is None else box, engine.cartesian(self.points)
            return draw_cell_faults(ax, box, style, places, self._answer[0], self.faults)
        places, metric = exact_points(self.points), engine.metric
        try:
            ball = rough_ball(metric)
        except InputError:  # a user's own metric, with no distance
            ball = np.zeros((0, 2))

        def disk(sites: list[int]) -> Any:
            corners = [places[at] for at in sites]
            if not len(ball) or (len(sites) == 2 and not metric.symmetric):
                return None
            if len(sites) == 2:
                return least_disk(metric, *corners)
            own = engine.among(np.array(sites, np.int32))
            (center,) = own.exact_centers(Points(corners), np.array([[0, 1, 2]], np.int32))
            return vertex_disk(engine, center, sites, places)

        return draw_faults(ax, box, style, places, self._answer, self.faults, disk, ball)

    def _chunks(self, suffix: str, box: Any) -> Chunks:
        return json_chunks(verdict_document(self.faults, self.passes_as_doubles))
