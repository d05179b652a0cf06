"""`exactsweep trace`."""

from typing import Any

import click

from ..entry_points.tracing import trace
from ..kernel.metrics import Metric
from ..results.base import counted
from ..results.saving import PICTURES
from ..results.trace import require_room_on_a_page
from ..tables.points import Points
from .options import metric_option, output_option, picture_options, reads_points
from .streams import emit, say
from .weight_options import chosen_weights, weight_options


@click.command("trace")
@metric_option
@click.option("--method", metavar="NAME", help="The sweep: skyum, wavefront, shute or two-sweep.")
@weight_options("radii")
@click.option("--step", type=int, help="Which step a picture shows.  [default: the last]")
@output_option("trace")
@picture_options
@reads_points
def trace_command(
    points: Points,
    metric: Metric,
    method: str | None,
    output: str | None,
    radii: str | None,
    step: int | None,
    style: dict[str, Any],
) -> None:
    """Watch a sweep run.

    Prints a sentence on each step. -o writes a page that plays them, for at most 200 points,
    or a picture of one.
    """
    if step is not None and not str(output).lower().endswith(PICTURES):
        raise click.UsageError("--step goes with -o and a picture")
    if str(output).lower().endswith(".html"):
        require_room_on_a_page(points)
    result = trace(points, metric, method=method, **chosen_weights(points, {"radii": radii}))
    if output:
        result.save(output, step=step, **style)
    else:
        emit(f"{at}. {step.sentence}\n".encode() for at, step in enumerate(result.steps))
    say(f"{counted(len(points), 'point')}, {counted(len(result.steps), 'step')}")
