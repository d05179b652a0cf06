"""`exactsweep graph`."""

from typing import Any

import click

from ..entry_points.proximity import GRAPHS
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import counted
from ..results.graph import Graph
from ..results.saving import chunks
from ..tables.points import Points
from .options import metric_option, output_option, picture_options, reads_points
from .streams import emit, say


@click.command("graph")
@click.argument("kind", type=click.Choice(["gabriel", "relative-neighborhood"]))
@metric_option
@output_option("graph")
@picture_options
@reads_points
def graph_command(
    points: Points, kind: str, metric: Metric, output: str | None, style: dict[str, Any]
) -> None:
    """Find the Gabriel graph or the relative neighbourhood graph of points.

    Prints one edge a line, as two indices from 0.
    """
    graph = Graph(points, engine_for(metric), GRAPHS[kind](points, metric), kind)
    if output:
        graph.save(output, **style)
    else:
        emit(chunks(graph, ".txt"))
    say(counted(len(graph.edges), "edge"))
