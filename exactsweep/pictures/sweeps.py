"""One step of a sweep, as its page shows it."""

from typing import Any

import numpy as np

from ..kernel.arithmetic.numbers import nearest_double
from ..kernel.arrays import NONE, FloatArray
from ..kernel.extras import optional_module
from ..tracing.views import Border, Views
from .canvas import ALARM, INK, Canvas
from .diagrams import DISK_COLOR

WAVE_COLORS = (
    "#1f77b4",
    "#e6820e",
    "#2ca02c",
    "#9467bd",
    "#17a2b8",
    "#d6559c",
    "#8c6d31",
    "#a8a800",
)
COVERED, BORDER_COLOR = "#eef3f8", "#9db4cc"
MAP_COLOR, OTHER_MAP_COLOR = "#5b6b7b", "#c9a66b"


def draw_step(canvas: Canvas, views: Views, borders: list[Border], at: int) -> Any:
    scene, view, step, style = views.scene, views.view(at), views.story.steps[at], canvas.style
    origin, unit = canvas.doubles([scene.origin])[0], nearest_double(scene.unit / canvas.unit)

    def placed(points: FloatArray) -> Any:
        return origin + unit * points

    def outline(triple: Any) -> Any:
        center, radius, own = views.disk(triple)
        ball = np.zeros((1, 2)) if scene.ball is None else scene.ball
        return placed(center - radius * ball if own is None else own)

    is_known = not views.is_flat or view.line is None
    known = [placed(points) for edge, points in borders if is_known or edge in step.edges]
    canvas.lines(known, BORDER_COLOR, 0.9, zorder=1.5, gid="borders")
    if not is_known:
        sweep = views.story.moments[at].sweep
        other = list(map(placed, views.maps[1 - sweep % 2] if sweep else []))
        canvas.lines(other, OTHER_MAP_COLOR, 0.7, zorder=1.4, gid="other map")
        canvas.lines(
            list(map(placed, views.maps[sweep % 2])), MAP_COLOR, 0.7, zorder=1.4, gid="map"
        )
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
        x, y = placed(views.disk(view.current).center)
        canvas.ax.plot(
            x, y, "D", ms=5, mfc="white", mec=ALARM, zorder=4, scalex=False, scaley=False
        )
    canvas.lines([] if view.line is None else [placed(view.line)], "black", 0.8, gid="line")
    shades = views.shades_of(view.front) + [views.shades[site] for site, _ in view.rays]
    runs = zip(view.front + view.rays, shades, strict=True)
    waves = [(placed(points), WAVE_COLORS[shade]) for (site, points), shade in runs if site != NONE]
    colors = [color for _, color in waves] or "none"
    canvas.lines([points for points, _ in waves], colors, 2, gid="front")
    if scene.ball is not None and scene.radii.any():
        circles = places[:, None] + unit * scene.radii.clip(0)[:, None, None] * scene.ball
        canvas.areas(circles, "none", edgecolor=INK, linewidth=0.6, zorder=2, gid="circles")
    canvas.sites(places, len(places))
    return canvas.ax
