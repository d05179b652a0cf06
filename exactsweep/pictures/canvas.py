"""A matplotlib Axes that takes exact points."""

import io
import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..diagram.window import to_window
from ..kernel.arrays import FloatArray
from ..kernel.extras import optional_module
from ..kernel.numbers import Point, nearest_double

INK, PAPER, ALARM = "#27496d", "#dfe9f3", "#d62728"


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

    def __init__(self, ax: Any, box: Any) -> None:
        self.ax = _matplotlib("pyplot").gca() if ax is None else ax
        self.window = left, bottom, right, top, _ = to_window(box, None)
        self.size, reach = max(right - left, top - bottom), max(map(abs, self.window[:4]))
        self.origin, self.unit = (mpq(0), mpq(0)), mpq(1)
        self.is_moved = bool(self.size * 10**9 < reach or not 1e-25 < self.size < 1e25)
        if self.is_moved:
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

    def shapes(self, shapes: Iterable[list[FloatArray]], colors: Any, **style: Any) -> None:
        """Each shape is some closed rings. Those that run clockwise are holes."""
        path = _matplotlib("path").Path
        paths = [
            path.make_compound_path(*(path(ring, closed=True) for ring in rings))
            if len(rings) > 1
            else path(rings[0], closed=True)
            for rings in shapes
        ]
        areas = _matplotlib("collections").PathCollection(paths, facecolors=colors, **style)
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


def line_width(count: int) -> float:
    return max(0.15, min(1.0, 25 / math.sqrt(count + 1)))


def rendered(draw: Callable[[Any], Any], kind: str) -> bytes:
    """Return what `draw` puts on an Axes as "svg" or "png", without touching pyplot's state."""
    figure, stream = new_figure(), io.BytesIO()
    draw(figure.add_subplot())
    figure.savefig(stream, format=kind, dpi=130, bbox_inches="tight")
    return stream.getvalue()
