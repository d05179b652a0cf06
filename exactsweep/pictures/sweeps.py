"""One step of a sweep, as its page shows it."""

from typing import Any

import numpy as np

from ..kernel.arrays import NONE, FloatArray
from ..kernel.extras import optional_module
from ..kernel.numbers import nearest_double
from ..tracing.views import Border, Views
from .canvas import ALARM, INK, Canvas
from .diagrams import DISK_COLOR

WAVE_COLORS = ("#1f77b4", "#e6820e", "#2ca02c", "#9467bd", "#17a2b8", "#d6559c", "#8c6d31")
COVERED, BORDER_COLOR = "#eef3f8", "#9db4cc"


def draw_step(canvas: Canvas, views: Views, borders: list[Border], at: int) -> Any:
    scene, view, step, style = views.scene, views.view(at), views.recording.steps[at], canvas.style
    origin, unit = canvas.doubles([scene.origin])[0], nearest_double(scene.unit / canvas.unit)

    def placed(points: FloatArray) -> Any:
        return origin + unit * points

    def outline(triple: Any) -> Any:
        center, radius, own = views.disk(triple)
        ball = np.zeros((1, 2)) if scene.ball is None else scene.ball
        return placed(center - radius * ball if own is None else own)

    is_known = view.behind is not None or view.line is None
    known = [placed(points) for edge, points in borders if is_known or edge in step.edges]
    canvas.lines(known, BORDER_COLOR, 0.9, zorder=1.5, gid="borders")
    if view.behind is not None:
        covered = optional_module("matplotlib.patches").Polygon(placed(view.behind), zorder=1)
        covered.set(facecolor=style.get("facecolor", COVERED), edgecolor="none")
        canvas.ax.collections[-1].set_clip_path(canvas.ax.add_artist(covered))
    places = placed(scene.sites)
    canvas.lines([places[list(edge)] for edge in step.edges], INK, 1, gid="edges", **style.lines())
    canvas.lines([places[list(edge)] for edge in step.added], ALARM, 1.8, gid="added")
    dashed = {"edgecolor": DISK_COLOR, "linewidth": 0.6, "linestyle": "dashed", "gid": "disks"}
    canvas.areas(list(map(outline, view.pending)), "none", zorder=2, **dashed)
    if view.current is not None:
        canvas.areas([outline(view.current)], "none", edgecolor=ALARM, zorder=2, gid="current")
    canvas.lines([] if view.line is None else [placed(view.line)], "black", 0.8, gid="line")
    waves = [(site, points) for site, points in view.front if site != NONE]
    colors = [WAVE_COLORS[site % len(WAVE_COLORS)] for site, _ in waves] or "none"
    canvas.lines([placed(points) for _, points in waves], colors, 2, gid="front")
    canvas.sites(places, len(places))
    return canvas.ax
