"""Commands that compute."""

from typing import Any

import click

from ..diagram.cells import to_window
from ..diagram.voronoi import Voronoi
from ..entry_points import delaunay, voronoi
from ..formats.writing import chunks, index_text
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..proximity import SpanningTree
from ..results import counted
from ..triangulation import Triangulation
from .options import metric_option, output_option, reads_points
from .streams import emit, say


@click.command("delaunay")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or shute.")
@click.option("--edges", is_flag=True, help="Print every edge, in place of the triangles.")
@output_option(Triangulation)
@reads_points
def delaunay_command(
    points: Points, metric: Metric, method: str | None, edges: bool, output: str | None
) -> None:
    """Triangulate points.

    Prints one triangle a line, as three indices from 0. Under composed metrics and Moscow it
    prints the edges of the neighbour graph.
    """
    if edges and output:
        raise click.UsageError("--edges only prints; -o with .json keeps the edges too")
    result = delaunay(points, metric, method=method)
    if output:
        result.save(output)
    else:
        emit(index_text(result.edges) if edges else chunks(result, ".txt"))
    say(result._summary())
    listed = (
        edges
        or not result._has_triangles
        or str(output).lower().endswith(("json", ".off", ".svg", ".png"))
    )
    if not listed and (loose := len(result._edges_in_no_triangle())):
        say(f"note: {loose:,} of the edges lie in no triangle; --edges prints all edges")


def _box(context: object, option: object, text: str | None) -> Any:
    return None if text is None else to_window(text.replace(",", " ").split(), None)[:4]


@click.command("voronoi")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or two-sweep.")
@click.option(
    "--box", metavar="X0,Y0,X1,Y1", callback=_box, help="Give each cell, clipped to this box."
)
@output_option(Voronoi)
@reads_points
def voronoi_command(
    points: Points, metric: Metric, method: str | None, box: Any, output: str | None
) -> None:
    """Compute the Voronoi diagram of points.

    Prints it as JSON with exact values. Pictures, GeoJSON and OFF hold the cells, clipped to --box
    or else to a box round the points.
    """
    result = voronoi(points, metric, method=method)
    if output:
        result.save(output, box=box)
    else:
        emit(chunks(result, ".json", box))
    say(result._summary())


@click.command("tree")
@metric_option
@output_option(SpanningTree)
@reads_points
def tree_command(points: Points, metric: Metric, output: str | None) -> None:
    """Find a minimum spanning tree of points.

    Prints one edge a line, as two indices from 0, the shortest first.
    """
    tree = SpanningTree(points, metric)
    if output:
        tree.save(output)
    else:
        emit(chunks(tree, ".txt"))
    say(f"{counted(len(tree.edges), 'edge')}, length {tree.rough_length():.15g}")


COMMANDS = [delaunay_command, voronoi_command, tree_command]
