"""Graphs and cells. All lines lie over all areas, so two pictures can share an Axes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Point, nearest_double
from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.errors import InputError
from ..kernel.euclidean.metric import Euclidean
from ..kernel.extras import optional_module
from ..kernel.metrics import rough_ball
from .canvas import PAPER, Canvas, line_width, padded
from .styles import Style

CELL_COLORS = ("#cfe1f2", "#fde0c5", "#d5ecd0", "#e6d9f0", "#fbf2c4", "#f7d6dd", "#d3eeee")
DISK_COLOR, SEGMENT_COLOR = "#7a7a7a", "#111111"


def draw_graph(
    ax: Any,
    box: Any,
    style: Style,
    points: list[Point],
    edges: IndexArray,
    triangles: IndexArray | None = None,
) -> Canvas:
    canvas = Canvas(ax, box, style, padded(points))
    places = canvas.doubles(points)
    if triangles is not None:
        layer = -1 if style.get("facecolor") is not None else -1.5  # ours yields to cells
        canvas.areas(places[triangles], PAPER, **style.areas(layer, edgecolor="none"))
    canvas.lines(places[edges], canvas.ink, line_width(len(points)), **style.lines())
    canvas.sites(places, len(points))
    return canvas


def draw_segments(canvas: Canvas, points: list[Point], segments: IndexArray) -> None:
    width = 2.2 * canvas.style.get("linewidth", line_width(len(points)))
    layer = canvas.style.get("zorder", 2) + 0.5
    canvas.lines(canvas.doubles(points)[segments], SEGMENT_COLOR, width, zorder=layer)


def chosen_vertices(style: Style, count: int) -> Any:
    """Return those whose disks are to be drawn, or None."""
    if (chosen := style.get("disks", False)) is False:
        return None
    try:
        return np.arange(count)[slice(None) if chosen is True else chosen].reshape(-1)
    except IndexError:
        raise InputError("disks is True, or the numbers of some vertices") from None


def exact_disks(centers: FloatArray, radii: FloatArray) -> list[tuple[Point, Any]]:
    rows = np.column_stack([centers, radii])
    return [((mpq(x), mpq(y)), mpq(r)) for x, y, r in rows[np.isfinite(rows).all(axis=1)].tolist()]


def draw_disks(
    canvas: Canvas, ball: FloatArray, disks: list[tuple[Point, Any]], **style: Any
) -> None:
    """Each is a centre and a radius. A disk is the unit ball reflected."""
    outlines = [
        canvas.doubles([center])[0] - ball * min(nearest_double(radius / canvas.unit), 1e40)
        for center, radius in disks
    ]
    canvas.areas(
        outlines, "none", **{"edgecolor": DISK_COLOR, "linewidth": 0.6, "zorder": 2} | style
    )


def draw_circles(canvas: Canvas, points: list[Point], radii: list[Any]) -> None:
    """Draw the sites' own circles, if they have any."""
    if disks := [(point, radius) for point, radius in zip(points, radii, strict=False) if radius]:
        draw_disks(canvas, rough_ball(Euclidean()), disks, edgecolor=canvas.ink, gid="circles")


def draw_cells(
    canvas: Canvas,
    points: list[Point],
    cells: Mapping[int, list[FloatArray]],
    pairs: IndexArray,
    count: int,
) -> Any:
    """A cell is its closed rings, on the canvas. Neighbours, given in `pairs`, differ in colour."""
    neighbors = defaultdict(list)
    for site, other in pairs.tolist():
        neighbors[site].append(other)
        neighbors[other].append(site)
    shade: dict[int, int] = {}
    for site in cells:
        taken = {shade.get(other) for other in neighbors[site]}
        free = [each for each in range(len(CELL_COLORS)) if each not in taken] or [0]
        shade[site] = free[site % len(free)]
    shown = [site for site, rings in cells.items() if rings]
    colors = [CELL_COLORS[shade[site]] for site in shown]
    lines = canvas.style.lines(edgecolor=canvas.ink, linewidth=line_width(len(points)))
    # Dashes drawn twice would fill each other's gaps, and a legend shows only lines well.
    are_apart = "linestyle" in lines or "label" in lines
    style = ({"edgecolor": "none"} if are_apart else lines) | canvas.style.areas(-1.25)
    if "facecolor" in style:
        given = optional_module("matplotlib.colors").to_rgba_array(style["facecolor"])
        if len(given) == count:  # one for each row
            style["facecolor"] = given[shown]
        elif len(given) > 1:
            rows = "points" if count == len(points) else "cells"
            raise InputError(f"facecolor has {len(given):,} colours for {count:,} {rows}")
    canvas.shapes((cells[site] for site in shown), colors, **style)
    if are_apart:
        canvas.lines(_once(ring for site in shown for ring in cells[site]), None, 0, **lines)
    canvas.sites(canvas.doubles(points), len(points))
    return canvas.ax


def _once(rings: Iterable[FloatArray]) -> list[FloatArray]:
    """Return the stretches of closed rings that no earlier one has run along."""
    seen, found = set[tuple[float, ...]](), []
    for ring in rings:
        sides = np.hstack([ring[:-1], ring[1:]]).tolist()
        is_new = [(u, v, x, y) not in seen for x, y, u, v in sides]
        seen.update(map(tuple, sides))
        changes = np.flatnonzero(np.diff([False, *is_new, False])).reshape(-1, 2)
        found += [ring[start : end + 1] for start, end in changes.tolist()]
    return found
