"""Draws the pictures that no example of the manual saves."""

from pathlib import Path

import numpy as np
import shapely
from matplotlib.figure import Figure

import exactsweep as xs


def side_by_side(path: Path, box: tuple[float, ...], panels: dict) -> None:
    figure = Figure(figsize=(4 * len(panels), 4), layout="constrained")
    for ax, (title, draw) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        draw(ax, box=box)
        ax.set(title=title, xticks=[], yticks=[])
    figure.savefig(path, dpi=80)


def draw_all(folder: Path) -> None:
    house = shapely.box(1, 1, 5, 3) | shapely.box(1, 1, 3, 6)
    road = shapely.LineString([(0, 8), (6, 8.5), (9, 5), (8, 0)])
    town = xs.segment_voronoi([house, road, shapely.Point(5.5, 5.5), shapely.box(8, 8, 9, 9)])
    lake = road.buffer(1, quad_segs=2) | house | shapely.box(2, 5, 3, 8) | shapely.box(4, 1, 8, 2)
    panels = {
        "segment_voronoi": town.plot,
        'by="geometry"': lambda ax, box: town.plot(ax, box=box, by="geometry"),
        "medial_axis": xs.medial_axis(lake).plot,
    }
    side_by_side(folder / "segments.png", (-1.5, -1.5, 10.5, 10.5), panels)
    rng = np.random.default_rng(3)
    points, radii = rng.random((14, 2)) * 10, rng.random(14) ** 2 * 2
    panels = {
        "weights": xs.voronoi(points, weights=radii**2).plot,
        "radii": xs.voronoi(points, radii=radii).plot,
        "farthest": xs.voronoi(points, farthest=True).plot,
    }
    side_by_side(folder / "weights.png", (-1.5, -1, 11, 11.5), panels)
