"""What several commands share: their arguments, their output and their progress bar."""

import functools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from .. import progress
from ..diagram.window import to_window
from ..formats.coordinates import Options
from ..formats.dialect import OPTIONS, checked, name_or_number
from ..formats.reading import located, parse_points
from ..formats.text import opened
from ..kernel.errors import InputError
from ..kernel.metric_names import to_metric
from ..pictures.styles import to_style
from ..results.saving import SUFFIXES, files_for
from .streams import say

Command = Callable[..., Any]

SECONDS_BEFORE_A_BAR = 1.0

metric_option = click.option(
    "--metric",
    metavar="NAME",
    default="l2",
    show_default=True,
    callback=lambda context, option, name: to_metric(name),
    help="The distance; `exactsweep --help` lists them.",
)
seed_option = click.option("--seed", default=0, show_default=True, help="Picks the inputs.")
json_option = click.option("--json", "as_json", is_flag=True, help="Print the result as JSON.")


def picture_options(command: Command) -> Command:
    """Add the options of a picture, and hand the command those that are given, as `style`."""

    @click.option("--labels", is_flag=True, help="Number the sites in a picture.")
    @click.option("--size", metavar="W[,H]", help="A picture's width and height, in inches.")
    @click.option("--no-axes", is_flag=True, help="Leave out a picture's frame and ticks.")
    @functools.wraps(command)
    def styled(*given: Any, labels: bool, size: str | None, no_axes: bool, **others: Any) -> Any:
        style: dict[str, Any] = {"labels": True} if labels else {}
        style |= {"axes": False} if no_axes else {}
        style |= {} if size is None else {"size": size.split(",")}
        to_style(style)
        return command(*given, style=style, **others)

    return styled


def box_option(help: str) -> Callable[[Command], Command]:
    def parsed(context: object, option: object, text: str | None) -> Any:
        return None if text is None else to_window(text.replace(",", " ").split(), None)[:4]

    return click.option("--box", metavar="X0,Y0,X1,Y1", callback=parsed, help=help)


def output_option(kind: str) -> Callable[[Command], Command]:
    """Add -o. A path that cannot be used is refused before any work is done."""

    def usable(context: click.Context, option: object, path: str | None) -> str | None:
        context.meta["outputs"] = [] if path in (None, "-") else files_for(kind, str(path))
        return None if path == "-" else path

    formats = " ".join(SUFFIXES[kind])
    return click.option(
        "-o", "--output", metavar="FILE", callback=usable, help=f"Write to a file: {formats}"
    )


@contextmanager
def opened_input(path: str) -> Iterator[tuple[bytes, str]]:
    meta = click.get_current_context().meta
    if path == "-":
        if meta.get("standard input is used"):
            raise click.UsageError("only one file can be standard input")
        meta["standard input is used"] = True
    with opened(path) as content:
        if path != "-" and any(
            out.exists() and out.samefile(Path(path)) for out in meta.get("outputs", ())
        ):
            raise InputError("the output would replace this input; give -o another name")
        yield content


def _yes_no_or_rows(text: str) -> int:
    rows = name_or_number(text)
    return rows if isinstance(rows, int) else bool(click.BOOL(text))


def reads_points(command: Command) -> Command:
    """Give a command the POINTS argument and its options, and hand it the points."""

    @click.argument("file", metavar="POINTS")
    @click.option(
        "--columns", metavar="X,Y[,Z]", help="The columns to read, by name or by number from 1."
    )
    @click.option(
        "--header",
        type=_yes_no_or_rows,
        metavar="yes|no|ROWS",
        help="Whether the first row is a header or a count; or how many rows are no points.",
    )
    @click.option(
        "--footer", type=click.IntRange(0), metavar="ROWS", help="How many last rows are a summary."
    )
    @click.option(
        "--layer", metavar="NAME", help="Which layer or set of a file, by name or from 1."
    )
    @click.option("--crs", metavar="NAME", help="The points' reference system, such as EPSG:3857.")
    @click.option("--encoding", metavar="NAME", help="That of the text, such as cp1251.")
    @click.option("--separator", metavar=",|;|tab|blanks", help="What parts a table's cells.")
    @click.option(
        "--decimal",
        type=click.Choice([".", ","]),
        help="A table's decimal mark, if it is in doubt.",
    )
    @click.option(
        "--numbers",
        type=click.Choice(["exact", "float64"]),
        default="exact",
        help="Take decimals as written (the default), or as the doubles that other programs see.",
    )
    @click.option("--rings", is_flag=True, help="Plain rows are the corners of a ring, in order.")
    @functools.wraps(command)
    def reading(file: str, **others: Any) -> Any:
        options = Options(**checked(**{name: others.pop(name) for name in OPTIONS}))
        with opened_input(file) as (content, suffix):
            points = parse_points(content, suffix, located(options, file))
        del content
        status = command(points, **others)
        for note in points.notes:
            say(f"note: {note}")
        return status

    return reading


@contextmanager
def progress_bar() -> Iterator[None]:
    """Show how far long tasks have come, if standard error is a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    from tqdm import tqdm

    shown: dict[str, Any] = {}

    def show(task: str, share: float) -> None:
        if task not in shown or share < shown[task].n:
            while shown:
                shown.popitem()[1].close()
            if not task:
                return
            layout = "{desc} {percentage:3.0f}% |{bar}| {remaining} left"
            shown[task] = tqdm(
                desc=task,
                total=1.0,
                delay=SECONDS_BEFORE_A_BAR,
                leave=False,
                bar_format=layout,
                miniters=0,
            )
        shown[task].update(share - shown[task].n)

    token = progress.listener.set(show)
    try:
        yield
    finally:
        show("", 1)
        progress.listener.reset(token)
