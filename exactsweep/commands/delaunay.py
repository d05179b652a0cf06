"""`exactsweep delaunay`."""

import click

from ..entry_points.sweeping import delaunay
from ..formats.writing import index_text
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..results.base import summary
from ..results.saving import chunks
from ..results.triangulation import unlisted_edges
from .options import metric_option, output_option, reads_points
from .streams import emit, say


@click.command("delaunay")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or shute.")
@click.option("--edges", is_flag=True, help="Print every edge, in place of the triangles.")
@output_option("delaunay")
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
    say(summary(result))
    listed = edges or str(output).lower().endswith(("json", ".off", ".svg", ".png"))
    if not listed and (loose := len(unlisted_edges(result))):
        say(f"note: {loose:,} of the edges lie in no triangle; --edges prints all edges")
