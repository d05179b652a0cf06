"""Graphs and cells."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ..kernel.arrays import FloatArray, IndexArray
from ..kernel.numbers import Point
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
    canvas: Canvas, points: list[Point], cells: Mapping[int, list[FloatArray]], pairs: IndexArray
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
    colors = [CELL_COLORS[shade[site]] for site, rings in cells.items() if rings]
    width = line_width(len(points))
    canvas.shapes(filter(None, cells.values()), colors, edgecolors=INK, linewidths=width)
    canvas.sites(canvas.doubles(points), len(points))
    return canvas.ax
