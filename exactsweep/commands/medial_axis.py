"""`exactsweep medial-axis`."""

from typing import Any

import click

from ..entry_points.segment_sites import medial_axis
from ..results.base import summary
from ..results.saving import chunks
from ..tables.points import Points
from .options import output_option, picture_options, reads_points
from .streams import emit, say


@click.command("medial-axis")
@click.option("--radius", default=0.0, help="Prune leaves whose disks are smaller than this.")
@click.option(
    "--angle", default=0.0, help="Prune leaves whose contacts are fewer degrees apart than this."
)
@output_option("medial_axis")
@picture_options
@reads_points
def medial_axis_command(
    points: Points, radius: float, angle: float, output: str | None, style: dict[str, Any]
) -> None:
    """Compute the medial axis of polygons.

    POINTS holds polygons, or the corners of one ring. Prints GeoJSON, with a line for each edge.
    """
    axis = medial_axis(points)
    axis = axis.pruned(radius, angle) if radius or angle else axis
    if output:
        axis.save(output, **style)
    else:
        emit(chunks(axis, ".geojson"))
    say(summary(axis))
