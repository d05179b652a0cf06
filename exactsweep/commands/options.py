"""Arguments that several commands share."""

import functools
from collections.abc import Callable
from typing import Any

import click

from ..formats.reading import read_points
from ..kernel.metric_names import NAMES, to_metric

Command = Callable[..., Any]

metric_option = click.option(
    "--metric",
    default="l2",
    show_default=True,
    callback=lambda context, option, name: to_metric(name),
    help=f"One of {NAMES}",
)
method_option = click.option("--method", help="The sweep, if not the metric's default.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")


def reads_points(command: Command) -> Command:
    """Give a command the POINTS argument and its options, and hand it the points."""

    @click.argument("file", metavar="POINTS")
    @click.option(
        "--numbers",
        type=click.Choice(["exact", "float64"]),
        default="exact",
        show_default=True,
        help="Take decimals as written, or as their nearest doubles, as other programs do.",
    )
    @click.option("--columns", metavar="X,Y", help="The columns, by name or by number from 1.")
    @click.option(
        "--decimal", type=click.Choice([".", ","]), help="A table's decimal mark, if in doubt."
    )
    @functools.wraps(command)
    def reading(
        file: str, numbers: str, columns: str | None, decimal: str | None, **others: Any
    ) -> Any:
        if file == "-" and others.get("triangles") == "-":
            raise click.UsageError("only one file can be standard input")
        return command(read_points(file, numbers, columns=columns, decimal=decimal), **others)

    return reading
