"""`exactsweep triangulate`."""

from typing import Any

import click

from ..entry_points.polygons import triangulate
from ..results.base import summary
from ..results.saving import chunks
from ..tables.points import Points
from .options import output_option, picture_options, reads_points
from .quality_options import chosen_bounds, takes_bounds
from .segment_options import crossings_option, note_added
from .streams import emit, say


@click.command("triangulate")
@crossings_option
@takes_bounds
@output_option("delaunay")
@picture_options
@reads_points
def triangulate_command(
    points: Points,
    crossings: str | None,
    min_angle: str | None,
    max_area: str | None,
    output: str | None,
    style: dict[str, Any],
) -> None:
    """Fill polygons with triangles.

    POINTS holds polygons, or the corners of one ring. Prints one triangle a line, as three indices
    from 0, which count through the rings with no closing corner.
    """
    result = triangulate(points, crossings=crossings or "refuse")
    if bounds := chosen_bounds(min_angle, max_area):
        result = result.refine(**bounds)
    if output:
        result.save(output, **style)
    else:
        emit(chunks(result, ".txt"))
    say(summary(result))
    note_added(len(points), len(result.points), output)
