"""From points and segments to their Voronoi diagram, under L2."""

from dataclasses import dataclass

import numpy as np

from ..degeneracy.duplicates import Numbering, X, sorted_sites
from ..diagram.geometry.parabolas import SegmentGeometry
from ..diagram.sided import Sided, sided_diagram
from ..kernel.arrays import IndexArray
from ..kernel.sites.coordinates import Coordinates
from ..mesh.edges import edge_keys, edges_of_keys, renumbered


@dataclass(frozen=True)
class SegmentDiagram:
    """Its points are numbered in (x, y) order."""

    numbering: Numbering
    sided: Sided
    counts: list[int]  # of decisions

    def geometry(self, points: Coordinates, by_side: bool = False) -> SegmentGeometry:
        sites = sorted_sites(points, X)[0]
        return SegmentGeometry(sites, self.sided.segments, self.sided.ends(by_side))


def segment_diagram(
    points: Coordinates, delaunay: IndexArray, pieces: IndexArray
) -> SegmentDiagram:
    """The pieces must neither cross nor overlap, nor pass through a point."""
    sites, numbering = sorted_sites(points, X)
    site_of_point = numbering.site_of_point()
    triangles = renumbered(delaunay, site_of_point)
    segments = edges_of_keys(np.sort(edge_keys(*renumbered(pieces, site_of_point).T)))
    sided = sided_diagram(sites, triangles, segments)
    return SegmentDiagram(numbering, sided, memoryview(sites.counts).tolist())
