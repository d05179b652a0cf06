"""A spanning tree or another graph with its points, for the command line to draw and save."""

from typing import Any

from ..formats import writing
from ..formats.json_results import document
from ..kernel.arrays import IndexArray
from ..metrics.engine import Engine
from ..pictures.diagrams import draw_graph
from ..pictures.styles import Style
from ..tables.points import Points
from .saving import Drawable


class Graph(Drawable):
    _kind = "graph"

    def __init__(self, points: Points, engine: Engine[Any], edges: IndexArray, name: str) -> None:
        self.name = name
        self.points, self.engine, self.edges = points, engine, edges

    def rough_length(self) -> float:
        geometry, numbering = self.engine.geometry(self.points)
        return sum(geometry.length(p, q) for p, q in numbering.site_of_point()[self.edges].tolist())

    def _draw(self, ax: Any, box: Any, style: Style) -> Any:
        return draw_graph(ax, box, style, self.engine.cartesian(self.points), self.edges).ax

    def _layer(self, box: Any) -> Any:
        return writing.graph_layer(self.points, self.engine.cartesian(self.points), self.edges)

    def _chunks(self, suffix: str, box: Any) -> writing.Chunks:
        if suffix == ".json":
            content = document(self.name, self.points, metric=str(self.engine.metric))
            return writing.json_chunks(content | {"edges": self.edges.tolist()})
        if suffix == ".geojson":
            places = self.engine.cartesian(self.points)
            return writing.graph_features(self.points, places, self.edges, self.edges[:0])
        return writing.row_chunks(self.edges, suffix)
