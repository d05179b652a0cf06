"""`exactsweep delaunay`."""

from typing import Any

import click
import numpy as np

from ..entry_points.constraining import constrained_by
from ..entry_points.sweeping import delaunay
from ..formats.writing import index_text
from ..kernel.errors import InputError
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import summary
from ..results.constrained import ConstrainedTriangulation, only_the_inside
from ..results.saving import MESHES, PICTURES, chunks
from ..results.triangulation import Triangulation, unlisted_edges
from ..tables.points import Points
from .options import metric_option, output_option, picture_options, reads_points
from .quality_options import chosen_bounds, takes_bounds
from .segment_options import chosen_segments, note_added, takes_segments
from .streams import emit, say
from .weight_options import chosen_weights, weight_options


@click.command("delaunay")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or shute.")
@click.option("--edges", is_flag=True, help="Print every edge, in place of the triangles.")
@weight_options("weights", "farthest")
@takes_segments
@click.option("--inside", is_flag=True, help="Leave out the outside and the holes of the segments.")
@takes_bounds
@click.option(
    "--compact/--no-compact",
    default=None,
    help="Leave the points that no triangle uses out of a mesh file. The default with segments.",
)
@output_option("delaunay")
@picture_options
@reads_points
def delaunay_command(
    points: Points,
    metric: Metric,
    method: str | None,
    edges: bool,
    segments: str | None,
    constrained: bool | None,
    crossings: str | None,
    inside: bool,
    min_angle: str | None,
    max_area: str | None,
    compact: bool | None,
    output: str | None,
    style: dict[str, Any],
    **weighing: Any,
) -> None:
    """Triangulate points, with any segments among the edges.

    Prints one triangle a line, as three indices from 0. Under composed metrics and Moscow it
    prints the edges of the neighbour graph.
    """
    if edges and output:
        raise click.UsageError("--edges only prints; -o with .json keeps the edges too")
    weighing, bounds = chosen_weights(points, weighing), chosen_bounds(min_angle, max_area)
    if bounds and (weighing or not engine_for(metric).has_half_planes):
        raise click.UsageError("--min-angle and --max-area need the metric l2, with no weights")
    if weighing:
        if segments or constrained or crossings or inside:
            raise click.UsageError("segments do not go with --weights or --farthest")
        constrained = False
    given, rows = chosen_segments(points, metric, segments, constrained, inside or bool(crossings))
    if inside and rows is not None and not len(rows.rows):
        raise click.UsageError(
            "--inside needs segments, and there are none; "
            "--rings says that the points are the corners of a ring"
        )
    whole: Any
    if rows is None:
        whole = delaunay(points, metric, method=method, **weighing)
    elif method not in (None, "skyum"):
        raise click.UsageError("with segments, the only method is skyum")
    else:
        whole = constrained_by(bool(method), given, rows.rows, crossings or "refuse", rows.holes)
    if bounds:
        whole = _enclosed(whole).refine(**bounds)
    result, name = only_the_inside(whole) if inside else whole, str(output).lower()
    if output:
        whole.save(output, compact=compact, **style, **{"inside": True} if inside else {})
    else:
        emit(index_text(result.edges) if edges else chunks(result, ".txt"))
    say(f"{summary(result)} (route: {result.route})")
    has_points = name.endswith(("json", *MESHES, *PICTURES))
    if not (edges or has_points) and (loose := len(unlisted_edges(result))):
        say(f"note: {loose:,} of the edges lie in no triangle; --edges prints all edges")
    if inside and not len(result.simplices):
        say("note: the segments enclose nothing that is inside")
    note_added(len(points), len(result.points), output)


def _enclosed(result: Triangulation) -> ConstrainedTriangulation:
    """With no segments, the hull's sides serve."""
    if isinstance(result, ConstrainedTriangulation) and len(result.segments):
        return result
    if not len(result.simplices):
        raise InputError("the points are on one line, so there is nothing to refine")
    sides = np.column_stack([result.hull, np.roll(result.hull, -1)])
    return constrained_by(False, result.points, sides, "refuse", [])
