"""Follows a diagram's links to draw its edges and cells."""

from functools import lru_cache, partial

import numpy as np

from ...kernel.arrays import NONE
from ...mesh.chains import Ring
from ...progress import tracked
from ..edge_list import EdgeList
from ..geometry.base import Geometry, Path
from ..window import Window
from .clipping import clipped_cell
from .rounding import FloatPolygon, snapped_in_box
from .untangling import untangled_cells


class Borders:
    """The links must have passed topology.py, so that every walk along them ends."""

    def __init__(self, edges: EdgeList, geometry: Geometry) -> None:
        self.edges, self.geometry = edges, geometry
        self.first = np.full(geometry.count, NONE, np.int32)
        self.first[edges.site] = np.arange(len(edges.site))

        # Each edge serves two cells.
        self.edge_path = lru_cache(maxsize=1 << 13)(partial(geometry.edge_path, edges))

    def path(self, half_edge: int, window: Window | None) -> Path:
        path = self.edge_path(half_edge >> 1, window)
        return path.reversed() if half_edge & 1 else path

    def cell(self, site: int, window: Window) -> list[Ring]:
        border: list[Path] = []
        first = half_edge = int(self.first[site])
        if first == NONE and (site or len(self.edges.site)):  # a lone site is the first
            return []
        while half_edge != NONE and not (border and half_edge == first):
            border.append(self.path(half_edge, window))
            half_edge = int(self.edges.next[half_edge])
        return clipped_cell(border, window, self.geometry.straight)

    def snapped_cells(self, window: Window) -> list[list[FloatPolygon]]:
        """Round the exact cells on a grid, which always works."""
        cells = [self.cell(site, window) for site in tracked("cells", range(len(self.first)))]
        return (snapped_in_box if self.geometry.straight else untangled_cells)(cells, window)
