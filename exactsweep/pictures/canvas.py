"""A matplotlib Axes that takes exact points."""

import io
import math
import re
import textwrap
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary, ref

import numpy as np
from gmpy2 import mpq

from ..diagram.window import to_window
from ..kernel.arithmetic.numbers import Point, nearest_double
from ..kernel.arrays import FloatArray
from ..kernel.errors import InputError, excerpt
from ..kernel.extras import optional_module
from .drawings import SITES, TEX, WRITERS
from .styles import Style

INK, PAPER, ALARM, SECOND_INK = "#27496d", "#dfe9f3", "#d62728", "#c8551b"
MOST_TITLE_LINES = 6
TEXT_WIDTH = 4.5  # inches, which fit a page of LaTeX

# For each Axes: the box that its picture's points would have had, the one it has, and its sites.
_drawn: "WeakKeyDictionary[Any, tuple[Any, Any, Any]]" = WeakKeyDictionary()


def _matplotlib(part: str) -> Any:
    return optional_module(f"matplotlib.{part}")


def new_figure() -> Any:
    return _matplotlib("figure").Figure(figsize=(7, 7), layout="constrained")


def padded(points: list[Point]) -> tuple[Any, ...]:
    (left, right), (bottom, top) = ((min(v), max(v)) for v in zip(*points or [(0, 0)], strict=True))
    size = mpq(max(right - left, top - bottom) or 1)
    # A long thin set gets more room across.
    across, up = (max(size / 10, (size / 2 - span) / 2) for span in (right - left, top - bottom))
    return left - across, bottom - up, right + across, top + up


class Canvas:
    """Draws exact points. Where doubles cannot tell them apart, it moves and scales them first."""

    def __init__(self, ax: Any, box: Any, style: Style | None = None, own_box: Any = None) -> None:
        """With no box, it keeps that of a picture of the same points, or else takes `own_box`."""
        self.ax = _matplotlib("pyplot").gca() if ax is None else ax
        _recording_canvas()
        self.style, self.own_box = style or Style(), own_box
        if size := self.style.get("size"):
            self.ax.figure.figure.set_size_inches(size)
        if not self.style.get("axes", True):
            self.ax.set_axis_off()
        self.is_tex = self.style.get("tex", False)
        earlier_own, earlier, sites = _drawn.get(self.ax, (None, None, lambda: None))
        self.is_overlay = (
            own_box is not None and earlier_own == own_box and sites() in self.ax.collections
        )
        self.ink = SECOND_INK if self.is_overlay else INK
        if box is None:
            box = earlier if self.is_overlay else own_box
        self.window = left, bottom, right, top, _ = to_window(box, None)
        self.size, reach = max(right - left, top - bottom), max(map(abs, self.window[:4]))
        self.origin, self.unit = (mpq(0), mpq(0)), mpq(1)
        self.is_moved = bool(self.size * 10**9 < reach or not 1e-25 < self.size < 1e25)
        if self.is_moved:
            self.origin, self.unit = (left, bottom), self.size
            self.ax.set_xlabel("moved and scaled to fit:\ndoubles cannot show these points")
        (left, bottom), (right, top) = self.doubles([(left, bottom), (right, top)])
        self.ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")

    def doubles(self, points: Iterable[Any]) -> FloatArray:
        moved = [
            [(mpq(v) - start) / self.unit for v, start in zip(p, self.origin, strict=True)]
            for p in points
        ]
        return np.clip([list(map(nearest_double, p)) for p in moved], -1e40, 1e40).reshape(-1, 2)

    def lines(self, paths: Any, color: Any, width: float, **others: Any) -> None:
        style = {"edgecolor": color, "linewidth": width, "facecolor": "none"} | others
        lines = _matplotlib("collections").LineCollection(paths, **style)
        self.ax.add_collection(lines, autolim=False)

    def areas(self, rings: Any, colors: Any, **style: Any) -> None:
        areas = _matplotlib("collections").PolyCollection(rings, **{"facecolor": colors} | style)
        self.ax.add_collection(areas, autolim=False)

    def shapes(self, shapes: Iterable[list[FloatArray]], colors: Any, **style: Any) -> None:
        """Each shape is some closed rings. Those that run clockwise are holes."""
        path = _matplotlib("path").Path
        paths = [
            path.make_compound_path(*(path(ring, closed=True) for ring in rings))
            if len(rings) > 1
            else path(rings[0], closed=True)
            for rings in shapes
        ]
        areas = _matplotlib("collections").PathCollection(paths, **{"facecolor": colors} | style)
        self.ax.add_collection(areas, autolim=False)

    def sites(self, places: FloatArray, shown: int) -> None:
        """Draw the sites, with the labels and the title that the style asks for."""
        size = min(16, 4000 / (shown + 1) + 0.2)
        style = self.style.sites(s=size, facecolor=INK, linewidths=0, gid=SITES)
        drawn = self.ax.scatter(*places.T, **style)
        _drawn[self.ax] = self.own_box, self.window[:4], ref(drawn)
        names = self.style.get("labels", False)
        if names is not False:
            names = list(range(len(places)) if names is True else names)
            if len(names) != len(places):
                raise InputError(f"there are {len(names):,} labels for {len(places):,} points")
            self._label_all(places, names)
        if title := self.style.get("title"):
            self.title(str(title))

    def _label_all(self, places: FloatArray, names: Iterable[Any]) -> None:
        at_place: dict[tuple[float, ...], list[str]] = {}
        for place, name in zip(places.tolist(), names, strict=True):
            at_place.setdefault(tuple(place), []).extend([] if name is None else [str(name)])
        for place, here in at_place.items():
            self.label(place, ", ".join(here))

    def label(self, place: Any, text: str) -> None:
        size = self.style.get("fontsize", 9)
        self.ax.annotate(
            _printable(text), place, (4, 4), textcoords="offset points",
            fontsize=size, zorder=self.style.get("zorder", 2) + 3, **self._lettering(),
        )  # fmt: skip

    def _lettering(self) -> dict[str, Any]:
        return {"parse_math": self.is_tex, "usetex": False, "gid": TEX if self.is_tex else None}

    def labels(self, places: FloatArray, indices: Iterable[int]) -> None:
        if self.style.get("labels") is None:
            self._label_all(places[chosen := list(indices)], chosen)

    def title(self, text: str) -> None:
        """Break it into lines that are no wider than the Axes."""
        title = self.ax.set_title("", fontsize=self.style.get("fontsize", 10))
        title.set(**self._lettering())
        self.ax.apply_aspect()
        room, text = self.ax.get_window_extent().width, _printable(text)
        if self.style.get("size"):  # a small figure has no height to spare
            room = max(room, 0.8 * self.ax.figure.bbox.width / len(self.ax.figure.axes))
        how: Any = {"max_lines": MOST_TITLE_LINES, "placeholder": " …"}
        if self.is_tex:
            text, how = _unbreakable(text), {"break_long_words": False, "break_on_hyphens": False}
        width = min(len(text), 200) + 1
        while True:
            title.set_text(textwrap.fill(text, width, **how).replace("\0", " "))
            needed = title.get_window_extent().width
            if needed <= room or width <= 8:
                return
            width = max(min(width - 1, int(width * room / needed) + 2), 8)


def _printable(text: str) -> str:
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


def _unbreakable(tex: str) -> str:
    """Put NUL for each space within a formula or a group."""
    depth, is_formula, parts = 0, False, []
    for part in re.findall(r"\\.|.", tex):
        depth, is_formula = depth + (part == "{") - (part == "}"), is_formula ^ (part == "$")
        parts.append("\0" if part == " " and (depth or is_formula) else part)
    return "".join(parts).replace("\\ ", "\\\0")


def line_width(count: int) -> float:
    return max(0.15, min(1.0, 25 / math.sqrt(count + 1)))


def rendered(draw: Callable[..., Any], kind: str, **style: Any) -> bytes:
    """Return what `draw` puts on an Axes in some format, without touching pyplot's state."""
    figure, stream, kind = new_figure(), io.BytesIO(), "tikz" if kind == "tex" else kind
    if kind in WRITERS:
        _recording_canvas()(figure)
        figure.set(dpi=72, size_inches=(TEXT_WIDTH, TEXT_WIDTH))
        style |= {"rasterized": None}
    crop, dpi = "tight" if style.get("size") is None else None, 72 if kind in WRITERS else 130
    try:
        draw(figure.add_subplot(), **style)
        # The default is Type 3 fonts, which some publishers refuse.
        with optional_module("matplotlib").rc_context({"pdf.fonttype": 42}):
            figure.savefig(stream, format=kind, dpi=dpi, bbox_inches=crop)
    except ValueError as error:
        if not (style.get("tex") and "Parse" in str(error)):
            raise
        formula = excerpt(str(error).strip().partition("\n")[0])
        raise InputError(f"matplotlib cannot set {formula}; TikZ and Ipe take any TeX") from None
    return stream.getvalue()


@cache
def _recording_canvas() -> Any:
    """From now on, matplotlib's own `savefig` knows TikZ and Ipe too."""
    from .recording import RecordingCanvas

    for kind in WRITERS:
        _matplotlib("backend_bases").register_backend(kind, RecordingCanvas, kind)
    return RecordingCanvas
