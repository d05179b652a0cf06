"""The flags that refine a mesh, for `delaunay` and `triangulate`."""

from typing import Any

import click

from .options import Command


def takes_bounds(command: Command) -> Command:
    for option in (
        click.option("--max-area", metavar="AREA", help="Refine until no triangle is larger."),
        click.option(
            "--min-angle",
            metavar="DEGREES",
            help="Refine until no angle is smaller.  [default with --max-area: 20]",
        ),
    ):
        command = option(command)
    return command


def chosen_bounds(min_angle: str | None, max_area: str | None) -> dict[str, Any]:
    """Return the arguments for `refine`, which are none if it is not asked for."""
    given = {"min_angle": min_angle, "max_area": max_area}
    return {name: value for name, value in given.items() if value is not None}
