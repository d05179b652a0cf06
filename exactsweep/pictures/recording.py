"""A matplotlib backend for TikZ and Ipe. It notes what is drawn, in points of 1/72 inch."""

import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib import cbook
from matplotlib.backend_bases import FigureCanvasBase, RendererBase
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError
from .drawings import SITES, TEX, WRITERS, Area, Drawing, Label, Line, Mark

SHARES = {"left": 0.0, "center": 0.5, "right": 1.0}
UNSEEN, FEW = 0.04, 16  # a bend in points, and corners


class Recorder(RendererBase):
    """It clips everything itself, since TeX refuses any coordinate that is far off the page."""

    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.drawing, self.page = Drawing(width, height, []), Bbox.from_bounds(0, 0, width, height)
        self.groups: list[str | None] = []
        self.is_background = False

    def open_group(self, s: str, gid: str | None = None) -> None:
        self.is_background = s == "patch" and len(self.groups) == 1 and not self.drawing.items
        self.groups.append(gid)

    def close_group(self, s: str) -> None:
        self.groups.pop()
        self.is_background = False

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.drawing.width, self.drawing.height

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        """TeX is measured as plain text, since matplotlib knows only some of it."""
        if ismath or "\\" in s:
            s = re.sub(r"\\[a-zA-Z]+\{|[${}_^]", "", s)
        return super().get_text_width_height_descent(re.sub(r"\\[a-zA-Z]+", "x", s), prop, False)

    def draw_path(self, gc: Any, path: Any, transform: Any, rgbFace: Any = None) -> None:
        frame = gc.get_clip_rectangle() or self.page
        if self.is_background:
            return
        if gc.get_hatch():
            raise InputError("a TikZ or Ipe file takes no hatching; a PDF does")
        if SITES not in self.groups:
            self.drawing.items.extend(_shapes(gc, transform.transform_path(path), rgbFace, frame))
        else:
            x, y = transform.get_matrix()[:2, 2].tolist()
            self._mark(gc, path, transform + Affine2D().translate(-x, -y), [[x, y]], rgbFace)

    def draw_image(self, *_: Any, **__: Any) -> None:
        raise InputError("a TikZ or Ipe file takes no image; a PDF does")

    def draw_markers(
        self,
        gc: Any,
        marker_path: Any,
        marker_trans: Any,
        path: Any,
        trans: Any,
        rgbFace: Any = None,
    ) -> None:
        if SITES in self.groups:
            self._mark(
                gc, marker_path, marker_trans, trans.transform(path.vertices).tolist(), rgbFace
            )
        else:
            super().draw_markers(gc, marker_path, marker_trans, path, trans, rgbFace)

    def _mark(self, gc: Any, path: Any, transform: Any, places: list[Any], face: Any) -> None:
        path, frame = transform.transform_path(path), gc.get_clip_rectangle() or self.page
        is_round = path.codes is not None and Path.CURVE4 in path.codes
        radius = float(path.vertices[:, 0].max()) if is_round else 0.0
        shapes, frame = tuple(_shapes(gc, path, face, None)), frame.padded(0.01)
        self.drawing.items.extend(Mark(at, shapes, radius) for at in places if frame.contains(*at))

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
        is_tex = bool(ismath) or TEX in self.groups
        self.drawing.items.append(Label(place, s, side, prop.get_size_in_points(), angle, is_tex))


def _shapes(gc: Any, path: Any, face: Any, frame: Any) -> Iterator[Area | Line]:
    if not len(path.vertices):
        return
    if frame is not None:
        low, high = frame.get_points()
        frame = None if ((low <= path.vertices) & (path.vertices <= high)).all() else frame
    if face is not None and (color := _color(gc, face))[3]:
        rings = [ring for ring, _ in _chains(path, None) if len(ring) > 2]
        if rings := [part for ring in rings for part in _within(ring, frame)]:
            yield Area(rings, color)
    if gc.get_linewidth() and (color := _color(gc, gc.get_rgb()))[3]:
        dashes = tuple(gc.get_dashes()[1] or ())
        for points, is_closed in _chains(path, frame and tuple(frame.extents)):
            if len(points) > 1:
                yield Line(points, is_closed, color, gc.get_linewidth(), dashes)


def _color(gc: Any, color: Any) -> tuple[float, ...]:
    alpha = gc.get_alpha() if gc.get_forced_alpha() or len(color) < 4 else color[3]
    return (*map(float, color[:3]), float(alpha))


def _chains(path: Any, clip: Any) -> Iterator[tuple[list[Any], bool]]:
    cleaned, points = path.cleaned(remove_nans=True, clip=clip), list[Any]()
    for vertex, code in zip(cleaned.vertices.tolist(), cleaned.codes.tolist(), strict=True):
        if code != Path.LINETO and points:
            is_closed = bool(code == Path.CLOSEPOLY)
            yield _thinned(np.array(points)) if len(points) > FEW else points, is_closed
            points = []
        points += [vertex] if code in (Path.MOVETO, Path.LINETO) else []


def _thinned(points: FloatArray) -> list[Any]:
    """Drop every other corner while its bend would not show. TeX has little memory."""
    while len(points) > FEW:
        before, here, after = (points[k : len(points) - 2 + k : 2] for k in range(3))
        (x, y), (u, v) = (here - before).T, (after - here).T
        is_flat = (abs(x * v - y * u) < UNSEEN * np.hypot(x + u, y + v)) & (x * u + y * v >= 0)
        if 8 * is_flat.sum() < len(is_flat):
            break
        points = np.delete(points, 2 * np.flatnonzero(is_flat) + 1, axis=0)
    found: list[Any] = points.tolist()
    return found


def _within(ring: list[Any], frame: Any) -> list[list[Any]]:
    if frame is None:
        return [ring]
    cut = Path(np.array([*ring, ring[0]]), closed=True).clip_to_bbox(frame)
    return [points for points, _ in _chains(cut, None) if len(points) > 2] if len(cut) else []


class RecordingCanvas(FigureCanvasBase):
    fixed_dpi = 72

    def get_renderer(self) -> Recorder:
        return Recorder(*self.figure.bbox.size)

    def _print(self, kind: str, target: Any, **_: Any) -> None:
        self.figure.set_dpi(72)
        self.figure.draw(recorder := self.get_renderer())
        text = WRITERS[kind](recorder.drawing)
        with cbook.open_file_cm(target, "wb") as stream:
            stream.write(text if cbook.file_requires_unicode(stream) else text.encode())

    def print_tikz(self, target: Any, **_: Any) -> None:
        self._print("tikz", target)

    def print_ipe(self, target: Any, **_: Any) -> None:
        self._print("ipe", target)
