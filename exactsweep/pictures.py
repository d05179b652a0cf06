"""Pictures, with matplotlib. Doubles are used freely here: a picture decides nothing."""

import io
import math
from collections.abc import Iterable
from typing import Any

import numpy as np
from gmpy2 import mpq

from .diagram.cells import to_window
from .diagram.voronoi import Voronoi
from .entry_points import voronoi
from .kernel.arrays import FloatArray
from .kernel.errors import InputError
from .kernel.metric_names import to_metric
from .kernel.moscow import Moscow
from .kernel.numbers import Point, nearest_double
from .kernel.points import exact_point
from .kernel.progress import tracked
from .oracle.verdict import Verdict
from .results import optional_module
from .triangulation import Triangulation

INK, PAPER, ALARM = "#27496d", "#dfe9f3", "#d62728"
CELL_COLORS = ("#cfe1f2", "#fde0c5", "#d5ecd0", "#e6d9f0", "#fbf2c4", "#f7d6dd", "#d3eeee")
MOST_LABELS = 30
MOST_INLINE = 5000  # points; a notebook shows larger results as text


def _matplotlib(part: str) -> Any:
    return optional_module(f"matplotlib.{part}", 'pip install matplotlib, or the "plot" extra')


def new_figure() -> Any:
    return _matplotlib("figure").Figure(figsize=(7, 7), layout="constrained")


def cartesian(result: Any) -> list[Point]:
    points = [exact_point(result.points, at) for at in range(len(result.points))]
    metric = getattr(result, "_metric", None)
    if not (isinstance(metric, Moscow) and metric.polar):
        return points
    (x, y), turned = metric.origin, ((r, math.radians(angle % 360)) for r, angle in points)
    return [(x + r * mpq(math.cos(angle)), y + r * mpq(math.sin(angle))) for r, angle in turned]


def _padded(points: list[Point]) -> tuple[Any, ...]:
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*points or [(0, 0)], strict=True))
    size = mpq(max(right - left, top - bottom) or 1)
    # A long thin set gets more room across.
    across, up = (max(size / 10, (size / 2 - span) / 2) for span in (right - left, top - bottom))
    return left - across, bottom - up, right + across, top + up


def default_box(result: Any) -> tuple[Any, ...]:
    return _padded(cartesian(result))


class _Canvas:
    """Draws exact points. Where doubles cannot tell them apart, it moves and scales them first."""

    def __init__(self, ax: Any, box: Any) -> None:
        self.ax = _matplotlib("pyplot").gca() if ax is None else ax
        self.window = left, bottom, right, top, _ = to_window(box, None)
        self.size, reach = max(right - left, top - bottom), max(map(abs, self.window[:4]))
        self.origin, self.unit = (mpq(0), mpq(0)), mpq(1)
        if self.size * 10**9 < reach or not 1e-25 < self.size < 1e25:
            self.origin, self.unit = (left, bottom), self.size
            self.ax.set_xlabel("moved and scaled to fit, since doubles cannot show these points")
        (left, bottom), (right, top) = self.doubles([(left, bottom), (right, top)])
        self.ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")

    def doubles(self, points: Iterable[Any]) -> FloatArray:
        moved = [
            [(mpq(v) - start) / self.unit for v, start in zip(p, self.origin, strict=True)]
            for p in points
        ]
        return np.clip([list(map(nearest_double, p)) for p in moved], -1e40, 1e40).reshape(-1, 2)

    def lines(self, paths: Any, color: str, width: float) -> None:
        lines = _matplotlib("collections").LineCollection(paths, colors=color, linewidths=width)
        self.ax.add_collection(lines, autolim=False)

    def areas(self, rings: Any, colors: Any, **style: Any) -> None:
        areas = _matplotlib("collections").PolyCollection(rings, facecolors=colors, **style)
        self.ax.add_collection(areas, autolim=False)

    def sites(self, places: FloatArray, shown: int) -> None:
        self.ax.scatter(
            *places.T, s=min(16, 4000 / (shown + 1) + 0.2), color=INK, linewidths=0, zorder=3
        )

    def labels(self, places: FloatArray, indices: Iterable[int]) -> None:
        for index in indices:
            self.ax.annotate(
                str(index), places[index], (5, 5), textcoords="offset points", zorder=5
            )


def _line_width(count: int) -> float:
    return max(0.15, min(1.0, 25 / math.sqrt(count + 1)))


def plot(result: Any, ax: Any = None, box: Any = None) -> Any:
    points = cartesian(result)
    if isinstance(result, Verdict):
        return _plot_verdict(result, points, ax, box)
    canvas = _Canvas(ax, _padded(points) if box is None else box)
    places, width = canvas.doubles(points), _line_width(len(points))
    if isinstance(result, Voronoi):
        _plot_cells(result, canvas, width)
    else:
        if isinstance(result, Triangulation) and result._has_triangles:
            canvas.areas(places[result.simplices], PAPER, edgecolors="none")
        canvas.lines(places[result.edges], INK, width)
    canvas.sites(places, len(points))
    return canvas.ax


def _plot_cells(diagram: Voronoi, canvas: _Canvas, width: float) -> None:
    neighbors: dict[int, list[int]] = {
        site: [] for site in np.unique(diagram.representative).tolist()
    }
    for site, other in zip(
        diagram.half_edges.site, diagram.half_edges.site[diagram.half_edges.twin], strict=True
    ):
        neighbors[site].append(other)
    shade: dict[int, int] = {}
    rings, colors = [], []
    for site in tracked("cells", list(neighbors)):
        taken = {shade.get(other) for other in neighbors[site]}
        free = [each for each in range(len(CELL_COLORS)) if each not in taken] or [0]
        shade[site] = free[site % len(free)]
        for ring in diagram.cell(site, canvas.window[:4], tolerance=canvas.size / 3000):
            rings.append(canvas.doubles(ring))
            colors.append(CELL_COLORS[shade[site]])
    canvas.areas(rings, colors, edgecolors=INK, linewidths=width)


def _plot_verdict(verdict: Verdict, points: list[Point], ax: Any, box: Any) -> Any:
    """A large mesh is shown round its first fault."""
    marked = [
        (fault, [index for index in fault.sites if 0 <= index < len(points)])
        for fault in verdict.faults
    ]
    first = next((sites for _, sites in marked if len(sites) > 1), None)
    disks = [
        _disk([points[at] for at in sites[:3]], verdict.metric)
        for fault, sites in marked[:1000]
        if fault.intruder is not None
    ][:5]
    if box is None:
        shown = [points[at] for at in first] if first and len(points) > 200 else points
        left, bottom, right, top = box = _padded(shown)
        reach = 3 * max(right - left, top - bottom)
        if disks and all(max(abs(x - left), abs(y - bottom)) < reach for x, y in disks[0]):
            box = _padded(shown + disks[0])
    canvas = _Canvas(ax, box)
    places = canvas.doubles(points)
    triangles, edges = (
        rows[((rows >= 0) & (rows < len(points))).all(axis=1)].astype(int)
        for rows in verdict._answer
    )
    canvas.areas(places[triangles], INK + "22", edgecolors=INK, linewidths=0.7)
    canvas.lines(places[edges], INK, 0.7)
    for fault, sites in marked:
        outline = places[sites[:3] if fault.intruder is not None else sites]
        if fault.kind in ("overlap", "edges cross"):
            pairs = [[0, 1], [2, 3]] if fault.kind == "edges cross" else [[0, 2, 1, 3, 0]]
            canvas.lines(outline[pairs], ALARM, 1.6)
        elif len(sites) > 1:
            canvas.areas([outline], ALARM + "33", edgecolors=ALARM, linewidths=1.6)
    canvas.areas(list(map(canvas.doubles, disks)), "none", edgecolors=ALARM, linestyles="dashed")
    canvas.sites(places, 0 if first else len(points))
    culprits = [
        sites[-1] for fault, sites in marked if fault.intruder is not None or len(sites) == 1
    ]
    culprits += [sites[0] for fault, sites in marked if fault.kind == "site on an edge"]
    canvas.ax.scatter(*places[culprits].T, s=70, color=ALARM, zorder=4)
    named = dict.fromkeys(index for _, sites in marked for index in sites)
    canvas.labels(
        places, range(len(points)) if len(points) <= MOST_LABELS else list(named)[:MOST_LABELS]
    )
    title = str(verdict.faults[0]) if verdict.faults else "ok"
    canvas.ax.set_title(title.replace("$", r"\$"), fontsize=10, wrap=True, usetex=False)
    return canvas.ax


def _disk(three: list[Point], name: str) -> list[Point]:
    """Return the outline of the disk through three sites, which is the unit ball reflected."""
    try:
        metric = to_metric(name)
    except InputError:  # a user's own metric
        return []
    (center,) = voronoi(three, metric).vertices
    bits = 64 + max(mpq(value).denominator.bit_length() for site in three for value in site)
    x, y = (mpq(each.interval(bits)[0] if hasattr(each, "interval") else each) for each in center)
    size = max(abs(x - three[0][0]), abs(y - three[0][1]))
    radius = size * mpq(
        metric.rough_norm(float((x - three[0][0]) / size), float((y - three[0][1]) / size))
    )
    ways = [(math.cos(angle), math.sin(angle)) for angle in np.linspace(0, math.tau, 720)]
    return [
        (
            x - radius * mpq(u / metric.rough_norm(u, v)),
            y - radius * mpq(v / metric.rough_norm(u, v)),
        )
        for u, v in ways
    ]


def rendered(result: Any, kind: str, box: Any = None) -> bytes:
    """Return a picture as "svg" or "png", without touching pyplot's state."""
    figure, stream = new_figure(), io.BytesIO()
    plot(result, figure.add_subplot(), box)
    figure.savefig(stream, format=kind, dpi=130, bbox_inches="tight")
    return stream.getvalue()


def inline(result: Any) -> str | None:
    try:
        return rendered(result, "svg").decode() if len(result.points) <= MOST_INLINE else None
    except ImportError:
        return None
