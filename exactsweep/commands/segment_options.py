"""The flags that bring in segments, for `delaunay`, `check` and `voronoi`."""

from typing import Any

import click

from ..entry_points.checking import Constraints, constraints_of
from ..entry_points.constraining import own_segments
from ..formats.coordinates import Options
from ..formats.reading import located
from ..formats.segments import parse_segments, with_segments
from ..kernel.metrics import Metric
from ..metrics.choice import engine_for
from ..results.base import counted
from ..results.saving import PICTURES
from ..tables.points import Points, source_of
from .options import Command, opened_input
from .streams import say

crossings_option = click.option(
    "--crossings",
    type=click.Choice(["refuse", "split"]),
    help="Whether to add the exact points where segments cross.  [default: refuse]",
)


def takes_segments(command: Command) -> Command:
    for option in (
        crossings_option,
        click.option(
            "--constrained/--no-constrained",
            default=None,
            help="Keep the sides of the lines and polygons in POINTS. The default for .poly files "
            "and lists that count their segments.",
        ),
        click.option(
            "--segments",
            metavar="FILE",
            help="Edges to keep: rows of two indices from 0, or lines and polygons.",
        ),
    ):
        command = option(command)
    return command


def read_segments(path: str) -> Any:
    options = Options(click.get_current_context().params["numbers"])
    with opened_input(path) as (content, suffix):
        return parse_segments(content, suffix, located(options, path))


def chosen_segments(
    points: Points, metric: Metric, path: str | None, constrained: bool | None, implied: bool
) -> tuple[Points, Constraints | None]:
    """Return the points, with any that the segments add. `implied` is by another flag."""
    if constrained is False and (path or implied):
        raise click.UsageError("--no-constrained goes with no other flag about segments")
    is_euclidean = engine_for(metric).has_half_planes
    if is_unasked := constrained is None:
        # A list that counts no segments is plain points.
        is_meant = source_of(points).is_constrained and len(own_segments(points)) > 0
        constrained = bool(path) or implied or (is_meant and is_euclidean)
    if not constrained:
        if is_unasked and len(own_segments(points)):
            how = "--constrained keeps the sides as edges" if is_euclidean else "segments need l2"
            say(f"note: only the corners are used; {how}")
        return points, None
    if not is_euclidean:
        raise click.UsageError("segments need the metric l2")
    if path is None:
        return points, _constraints(own_segments(points), points)
    options = Options(click.get_current_context().params["numbers"])
    with opened_input(path) as (content, suffix):
        given = parse_segments(content, suffix, located(options, path))
        points, rows = with_segments(points, given)
    return points, _constraints(rows, given if isinstance(given, Points) else Points([]))


def note_added(given: int, total: int, output: str | None) -> None:
    if total > given and not str(output).lower().endswith((".json", *PICTURES)):
        where = f"from index {given}; only -o with .json holds them exactly"
        say(f"note: {counted(total - given, 'point')} added, {where}")


def _constraints(rows: Any, origin: Points) -> Constraints:
    are_shapes = origin.segments is not None and not source_of(origin).is_constrained
    return constraints_of(rows, origin.holes, are_shapes)
