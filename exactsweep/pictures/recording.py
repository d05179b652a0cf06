"""A matplotlib backend that only notes what is drawn, in points of 1/72 inch."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from matplotlib.backend_bases import FigureCanvasBase, RendererBase
from matplotlib.path import Path
from matplotlib.transforms import Bbox

from .drawings import Area, Dot, Drawing, Label, Line

SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}


class Recorder(RendererBase):
    """It clips everything itself, since TeX refuses any coordinate that is far off the page."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.drawing, self.page = Drawing(width, height, []), Bbox.from_bounds(0, 0, width, height)

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.drawing.width, self.drawing.height

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        """TeX is measured as plain text, since matplotlib knows only some of it."""
        return super().get_text_width_height_descent(
            s.replace("$", "") if ismath else s, prop, False
        )

    def draw_path(self, gc: Any, path: Any, transform: Any, rgbFace: Any = None) -> None:
        path, frame = transform.transform_path(path), gc.get_clip_rectangle() or self.page
        if rgbFace is not None and (color := _color(gc, rgbFace))[3] and len(path.vertices) > 2:
            rings = [points for points, _ in _chains(path, None) if len(points) > 2]
            if rings := [part for ring in rings for part in _within(ring, frame)]:
                self.drawing.items.append(Area(rings, color))
        if gc.get_linewidth() and (color := _color(gc, gc.get_rgb()))[3]:
            dashes = tuple(gc.get_dashes()[1] or ())
            for points, is_closed in _chains(path, tuple(frame.extents)):
                if len(points) > 1:
                    self.drawing.items.append(
                        Line(points, is_closed, color, gc.get_linewidth(), dashes)
                    )

    def draw_markers(
        self,
        gc: Any,
        marker_path: Any,
        marker_trans: Any,
        path: Any,
        trans: Any,
        rgbFace: Any = None,
    ) -> None:
        is_round = marker_path.codes is not None and Path.CURVE4 in marker_path.codes
        if not is_round or rgbFace is None or gc.get_linewidth():
            super().draw_markers(gc, marker_path, marker_trans, path, trans, rgbFace)
            return
        radius = marker_trans.transform(marker_path.vertices)[:, 0].max()
        frame = gc.get_clip_rectangle() or self.page
        for place in trans.transform(path.vertices).tolist():
            if frame.padded(0.01).contains(*place):
                self.drawing.items.append(Dot(place, radius, _color(gc, rgbFace)))

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float,
        ismath: Any = False, mtext: Any = None,
    ) -> None:  # fmt: skip
        """TeX's letters have other widths, so the anchor is the point that should stay in place."""
        side = mtext.get_horizontalalignment() if mtext else "center"
        along = SHARES[side] * self.get_text_width_height_descent(s, prop, ismath)[0]
        place = [
            x + along * math.cos(math.radians(angle)),
            y + along * math.sin(math.radians(angle)),
        ]
        self.drawing.items.append(Label(place, s, side, prop.get_size_in_points(), angle))


def _color(gc: Any, color: Any) -> tuple[float, ...]:
    alpha = gc.get_alpha() if gc.get_forced_alpha() or len(color) < 4 else color[3]
    return (*map(float, color[:3]), float(alpha))


def _chains(path: Any, clip: Any) -> Iterator[tuple[list[Any], bool]]:
    points: list[Any] = []
    for vertex, code in path.iter_segments(clip=clip, curves=False, simplify=False):
        if code != Path.LINETO and points:
            yield points, bool(code == Path.CLOSEPOLY)
            points = []
        points += [] if code == Path.CLOSEPOLY else [vertex.tolist()]
    if points:
        yield points, False


def _within(ring: list[Any], frame: Any) -> list[list[Any]]:
    if all(frame.contains(*corner) for corner in ring):
        return [ring]
    cut = Path(np.array([*ring, ring[0]]), closed=True).clip_to_bbox(frame)
    return [points for points, _ in _chains(cut, None) if len(points) > 2] if len(cut) else []


class RecordingCanvas(FigureCanvasBase):
    fixed_dpi = 72

    def __init__(self, figure: Any, written: Callable[[Drawing], str]) -> None:
        super().__init__(figure)
        figure.set_dpi(72)
        self.written = written

    def get_renderer(self) -> Recorder:
        return Recorder(*self.figure.bbox.size)

    def print_drawing(self, stream: Any, **_: Any) -> None:
        self.figure.patch.set_visible(False)
        self.figure.draw(recorder := self.get_renderer())
        stream.write(self.written(recorder.drawing).encode())
