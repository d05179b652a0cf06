"""Graphs and cells."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ..kernel.arrays import IndexArray
from ..kernel.numbers import Point
from ..kernel.progress import tracked
from .canvas import INK, PAPER, Canvas, line_width, padded

CELL_COLORS = ("#cfe1f2", "#fde0c5", "#d5ecd0", "#e6d9f0", "#fbf2c4", "#f7d6dd", "#d3eeee")


def draw_graph(
    ax: Any, box: Any, points: list[Point], triangles: IndexArray | None, edges: IndexArray
) -> Any:
    canvas = Canvas(ax, padded(points) if box is None else box)
    places = canvas.doubles(points)
    if triangles is not None:
        canvas.areas(places[triangles], PAPER, edgecolors="none")
    canvas.lines(places[edges], INK, line_width(len(points)))
    canvas.sites(places, len(points))
    return canvas.ax


def draw_cells(
    ax: Any,
    box: Any,
    points: list[Point],
    sites: list[int],
    pairs: IndexArray,
    cell: Callable[..., list[Any]],
) -> Any:
    """`cell` gives a site's rings in a box. Neighbours, listed in `pairs`, differ in colour."""
    canvas = Canvas(ax, padded(points) if box is None else box)
    neighbors = defaultdict(list)
    for site, other in pairs.tolist():
        neighbors[site].append(other)
        neighbors[other].append(site)
    shade: dict[int, int] = {}
    rings, colors = [], []
    for site in tracked("cells", sites):
        taken = {shade.get(other) for other in neighbors[site]}
        free = [each for each in range(len(CELL_COLORS)) if each not in taken] or [0]
        shade[site] = free[site % len(free)]
        for ring in cell(site, canvas.window[:4], tolerance=canvas.size / 3000):
            rings.append(canvas.doubles(ring))
            colors.append(CELL_COLORS[shade[site]])
    canvas.areas(rings, colors, edgecolors=INK, linewidths=line_width(len(points)))
    canvas.sites(canvas.doubles(points), len(points))
    return canvas.ax
