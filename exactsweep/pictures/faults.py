"""Somebody's triangles or cells, with their faults marked."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from gmpy2 import mpq

from ..checks.faults import Fault
from ..kernel.arithmetic.numbers import Point
from ..kernel.arrays import FloatArray
from ..kernel.extras import optional_module
from .canvas import ALARM, INK, Canvas, padded
from .diagrams import draw_disks
from .styles import Style

Disk = tuple[Point, Any]  # a centre and a radius

MOST_LABELS, MOST_DISKS = 30, 5
WITH_A_DISK = ("disk not empty", "edge not Delaunay")


def draw_faults(
    ax: Any,
    box: Any,
    style: Style,
    points: list[Point],
    answer: tuple[Any, Any],
    faults: Sequence[Fault],
    disk: Callable[[list[int]], Disk | None],
    ball: FloatArray,
) -> Any:
    """`answer` is the triangles and the edges, and `disk` finds one through two or three sites.

    A large mesh is shown round its first fault.
    """
    marked = [
        (fault, [index for index in fault.sites if 0 <= index < len(points)]) for fault in faults
    ]
    first = next((sites for _, sites in marked if len(sites) > 1), None)
    disks = [
        found
        for _, sites in [each for each in marked if each[0].kind in WITH_A_DISK][:MOST_DISKS]
        if (found := disk(sites[:3])) is not None
    ]
    if box is None:
        shown = [points[at] for at in first] if first and len(points) > 200 else points
        left, bottom, right, top = box = padded(shown)
        reach = 3 * max(right - left, top - bottom)
        for (x, y), radius in disks[:1]:
            ends = ball.min(axis=0), ball.max(axis=0)
            corners = [(x - radius * mpq(u), y - radius * mpq(v)) for u, v in ends]
            if all(max(abs(u - left), abs(v - bottom)) < reach for u, v in corners):
                box = padded(shown + corners)
    canvas = Canvas(ax, box, style)
    places = canvas.doubles(points)
    triangles, edges = (
        rows[((rows >= 0) & (rows < len(points))).all(axis=1)].astype(int) for rows in answer
    )
    outlined = style.lines(edgecolor=INK, linewidth=0.7) | style.areas(-1)
    canvas.areas(places[triangles], INK + "22", **outlined)
    canvas.lines(places[edges], INK, 0.7, **style.lines())
    for fault, sites in marked:
        outline = places[sites[:3] if fault.intruder is not None else sites]
        if fault.kind in ("overlap", "edges cross"):
            pairs = [[0, 1], [2, 3]] if fault.kind == "edges cross" else [[0, 2, 1, 3, 0]]
            canvas.lines(outline[pairs], ALARM, 1.6)
        elif len(sites) > 1:
            canvas.areas([outline], ALARM + "33", edgecolors=ALARM, linewidths=1.6)
    draw_disks(canvas, ball, disks, edgecolor=ALARM, linestyle="dashed", linewidth=1)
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
    return _finished(canvas, faults)


def draw_cell_faults(
    ax: Any, box: Any, style: Style, points: list[Point], shapes: Any, faults: Sequence[Fault]
) -> Any:
    """Draw somebody's cells, given as shapely geometries."""
    shapely, canvas = optional_module("shapely"), Canvas(ax, box, style)
    places, named = canvas.doubles(points), dict.fromkeys(i for each in faults for i in each.sites)
    blamed = sorted({fault.sites[0] for fault in faults if fault.kind != "gap"})
    for some, color, width in ((shapes, INK, 0.7), (shapes[blamed], ALARM, 1.6)):
        parts = shapely.get_parts(shapely.orient_polygons(some))
        outlines = [
            [canvas.doubles(shapely.get_coordinates(ring).tolist()) for ring in rings]
            for rings in map(shapely.get_rings, parts[~shapely.is_empty(parts)])
        ]
        canvas.shapes(outlines, color + "22", edgecolors=color, linewidths=width)
    canvas.sites(places, len(points))
    canvas.labels(
        places, range(len(points)) if len(points) <= MOST_LABELS else list(named)[:MOST_LABELS]
    )
    return _finished(canvas, faults)


def _finished(canvas: Canvas, faults: Sequence[Fault]) -> Any:
    witnesses = [f.witness for f in faults if f.witness and all(map(math.isfinite, f.witness))]
    if witnesses:
        canvas.ax.scatter(*canvas.doubles(witnesses).T, s=60, color=ALARM, marker="x", zorder=5)
    if canvas.style.get("title") is None:
        canvas.title(str(faults[0]) if faults else "ok")
    return canvas.ax
