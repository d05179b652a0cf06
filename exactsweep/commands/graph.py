"""`exactsweep graph`."""

import click

from ..entry_points.proximity import GRAPHS
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import counted
from ..results.graph import Graph
from ..results.saving import chunks
from ..tables.points import Points
from .options import labels_option, metric_option, output_option, reads_points
from .streams import emit, say


@click.command("graph")
@click.argument("kind", type=click.Choice(["gabriel", "relative-neighborhood"]))
@metric_option
@output_option("graph")
@labels_option
@reads_points
def graph_command(
    points: Points, kind: str, metric: Metric, output: str | None, labels: bool
) -> None:
    """Find the Gabriel graph or the relative neighbourhood graph of points.

    Prints one edge a line, as two indices from 0.
    """
    graph = Graph(points, engine_for(metric), GRAPHS[kind](points, metric), kind)
    if output:
        graph.save(output, labels=labels)
    else:
        emit(chunks(graph, ".txt"))
    say(counted(len(graph.edges), "edge"))
