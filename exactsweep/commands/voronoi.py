"""`exactsweep voronoi`."""

from pathlib import Path
from typing import Any

import click
import numpy as np

from ..entry_points.constraining import own_segments
from ..entry_points.segment_sites import segment_voronoi
from ..entry_points.sweeping import voronoi
from ..formats.regions import parse_region
from ..formats.segments import with_segments
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import summary
from ..results.saving import chunks
from ..results.segment_voronoi import viewed
from ..tables.points import Points, source_of
from .options import (
    box_option,
    metric_option,
    opened_input,
    output_option,
    picture_options,
    reads_points,
)
from .segment_options import crossings_option, read_segments
from .streams import emit, say
from .weight_options import chosen_weights, weight_options


@click.command("voronoi")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or two-sweep.")
@weight_options("weights", "radii", "farthest")
@box_option("Give each cell, clipped to this box.")
@click.option(
    "--clip", metavar="FILE", help="Clip the cells to the polygons of a GeoJSON, WKT or GIS file."
)
@click.option(
    "--segments",
    metavar="FILE",
    help="Segments that are sites too: rows of two indices from 0, or lines and polygons.",
)
@click.option(
    "--sides", is_flag=True, help="The sides of the lines and polygons in POINTS are sites too."
)
@crossings_option
@click.option(
    "--by",
    type=click.Choice(["site", "geometry"]),
    help="With segments: a cell for each point and segment, or for each geometry.  [default: site]",
)
@output_option("voronoi")
@picture_options
@reads_points
def voronoi_command(
    points: Points,
    metric: Metric,
    method: str | None,
    box: Any,
    clip: str | None,
    segments: str | None,
    sides: bool,
    crossings: str | None,
    by: str | None,
    output: str | None,
    style: dict[str, Any],
    **weighing: Any,
) -> None:
    """Compute the Voronoi diagram of points, or of points and segments.

    Prints it as JSON with exact values, or with --clip a table of the cells' areas. Tables,
    pictures, OFF and GIS files hold the cells, within --box, --clip, or a box round the points.
    """
    if clip is not None:
        if box is not None:
            raise click.UsageError("give --box or --clip, not both")
        with opened_input(clip) as (content, _):
            box = parse_region(content, None if clip == "-" else Path(clip), source_of(points))
    result: Any
    weighing = chosen_weights(points, weighing)
    if segments or sides or crossings or by:
        if method or weighing or not engine_for(metric).has_half_planes:
            raise click.UsageError("segments need the metric l2, and have no --method or weights")
        given = read_segments(segments) if segments else None
        if sides and segments and not isinstance(given, Points):
            given = np.concatenate([own_segments(points), with_segments(points, given)[1]])
        result = segment_voronoi(points, given, crossings=crossings or "refuse")
    else:
        result = voronoi(points, metric, method=method, **weighing)
        if len(own_segments(points)):
            say("note: only the corners are used; --sides makes the sides sites too")
    if output:
        result.save(output, box=box, **style, **{"by": by} if by else {})
    elif by == "geometry":
        emit(chunks(viewed(result, by), ".csv", box))
    else:
        emit(chunks(result, ".json" if clip is None else ".csv", box))
    say(f"{summary(result)} (route: {result.route})")
