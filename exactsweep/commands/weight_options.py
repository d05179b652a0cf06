"""The options that give the points weights."""

from collections.abc import Callable
from typing import Any

import click

from ..tables.points import Points, source_of
from .options import Command

OPTIONS = {
    "weights": {"metavar": "COLUMN", "help": "Weights w, for the power distance |z - p|² - w."},
    "radii": {"metavar": "COLUMN", "help": "Radii r, for the distance |z - p| - r to disks."},
    "farthest": {"is_flag": True, "help": "Take the farthest site, and not the nearest."},
}


def weight_options(*names: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for name in reversed(names):
            command = click.option(f"--{name}", **OPTIONS[name])(command)  # type: ignore[arg-type]
        return command

    return decorate


def chosen_weights(points: Points, options: dict[str, Any]) -> dict[str, Any]:
    """Return the keywords that were given. A column with no name is known by its number."""
    return {
        name: f"column_{each}" if f"column_{each}" in source_of(points).columns else each
        for name, each in options.items()
        if each not in (None, False)
    }
