"""Somebody's triangles or cells, with their faults marked."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..checks.faults import Fault
from ..kernel.extras import optional_module
from ..kernel.metrics import Metric
from ..kernel.numbers import Point
from .canvas import ALARM, INK, Canvas, padded

MOST_LABELS = 30


def draw_faults(
    ax: Any,
    box: Any,
    points: list[Point],
    answer: tuple[Any, Any],
    faults: Sequence[Fault],
    disk: Callable[[list[Point]], list[Point]],
) -> Any:
    """`answer` is the triangles and the edges, and `disk` outlines the disk through three points.

    A large mesh is shown round its first fault.
    """
    marked = [
        (fault, [index for index in fault.sites if 0 <= index < len(points)]) for fault in faults
    ]
    first = next((sites for _, sites in marked if len(sites) > 1), None)
    disks = [
        disk([points[at] for at in sites[:3]])
        for fault, sites in marked[:1000]
        if fault.intruder is not None
    ][:5]
    if box is None:
        shown = [points[at] for at in first] if first and len(points) > 200 else points
        left, bottom, right, top = box = padded(shown)
        reach = 3 * max(right - left, top - bottom)
        if disks and all(max(abs(x - left), abs(y - bottom)) < reach for x, y in disks[0]):
            box = padded(shown + disks[0])
    canvas = Canvas(ax, box)
    places = canvas.doubles(points)
    triangles, edges = (
        rows[((rows >= 0) & (rows < len(points))).all(axis=1)].astype(int) for rows in answer
    )
    canvas.areas(places[triangles], INK + "22", edgecolors=INK, linewidths=0.7)
    canvas.lines(places[edges], INK, 0.7)
    for fault, sites in marked:
        outline = places[sites[:3] if fault.intruder is not None else sites]
        if fault.kind in ("overlap", "edges cross"):
            pairs = [[0, 1], [2, 3]] if fault.kind == "edges cross" else [[0, 2, 1, 3, 0]]
            canvas.lines(outline[pairs], ALARM, 1.6)
        elif len(sites) > 1:
            canvas.areas([outline], ALARM + "33", edgecolors=ALARM, linewidths=1.6)
    canvas.areas(list(map(canvas.doubles, disks)), "none", edgecolors=ALARM, linestyles="dashed")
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
    ax: Any, box: Any, points: list[Point], shapes: Any, faults: Sequence[Fault]
) -> Any:
    """Draw somebody's cells, given as shapely geometries."""
    shapely, canvas = optional_module("shapely"), Canvas(ax, box)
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
    title = str(faults[0]) if faults else "ok"
    title = "".join(each if each.isprintable() else ascii(each)[1:-1] for each in title)
    canvas.ax.set_title(title.replace("$", r"\$"), fontsize=10, wrap=True, usetex=False)
    return canvas.ax


def disk_outline(metric: Metric, center: tuple[Any, Any], three: list[Point]) -> list[Point]:
    """Return the outline of the disk through three sites, which is the unit ball reflected."""
    bits = 64 + max(mpq(value).denominator.bit_length() for site in three for value in site)
    x, y = (mpq(each.interval(bits)[0] if hasattr(each, "interval") else each) for each in center)
    size = max(abs(x - three[0][0]), abs(y - three[0][1]))
    radius = size * mpq(
        metric.rough_norm(float((x - three[0][0]) / size), float((y - three[0][1]) / size))
    )
    ways = [(math.cos(angle), math.sin(angle)) for angle in np.linspace(0, math.tau, 720)]
    return [
        (
            x - radius * mpq(u / metric.rough_norm(u, v)),
            y - radius * mpq(v / metric.rough_norm(u, v)),
        )
        for u, v in ways
    ]
