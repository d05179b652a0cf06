"""`exactsweep voronoi`."""

from pathlib import Path
from typing import Any

import click

from ..entry_points.sweeping import voronoi
from ..formats.regions import parse_region
from ..kernel.metrics import Metric
from ..results.base import summary
from ..results.saving import chunks
from ..tables.points import Points, source_of
from .options import (
    box_option,
    labels_option,
    metric_option,
    opened_input,
    output_option,
    reads_points,
)
from .streams import emit, say


@click.command("voronoi")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront or two-sweep.")
@box_option("Give each cell, clipped to this box.")
@click.option(
    "--clip", metavar="FILE", help="Clip the cells to the polygons of a GeoJSON, WKT or GIS file."
)
@output_option("voronoi")
@labels_option
@reads_points
def voronoi_command(
    points: Points,
    metric: Metric,
    method: str | None,
    box: Any,
    clip: str | None,
    output: str | None,
    labels: bool,
) -> None:
    """Compute the Voronoi diagram of points.

    Prints it as JSON with exact values, or with --clip a table of the cells' areas. Tables,
    pictures, OFF and GIS files hold the cells, within --box, --clip, or a box round the points.
    """
    if clip is not None:
        if box is not None:
            raise click.UsageError("give --box or --clip, not both")
        with opened_input(clip) as (content, _):
            box = parse_region(content, None if clip == "-" else Path(clip), source_of(points))
    result = voronoi(points, metric, method=method)
    if output:
        result.save(output, box=box, labels=labels)
    else:
        emit(chunks(result, ".json" if clip is None else ".csv", box))
    say(f"{summary(result)} (route: {result.route})")
