"""`exactsweep tree`."""

from typing import Any

import click

from ..entry_points.proximity import spanning_tree
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import counted
from ..results.graph import Graph
from ..results.saving import chunks
from ..tables.points import Points
from .options import metric_option, output_option, picture_options, reads_points
from .streams import emit, say


@click.command("tree")
@metric_option
@output_option("graph")
@picture_options
@reads_points
def tree_command(points: Points, metric: Metric, output: str | None, style: dict[str, Any]) -> None:
    """Find a minimum spanning tree of points.

    Prints one edge a line, as two indices from 0, the shortest first.
    """
    tree = Graph(points, engine_for(metric), spanning_tree(points, metric), "tree")
    if output:
        tree.save(output, **style)
    else:
        emit(chunks(tree, ".txt"))
    say(f"{counted(len(tree.edges), 'edge')}, length {tree.rough_length():.15g}")
