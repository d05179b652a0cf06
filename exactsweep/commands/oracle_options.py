"""What the oracle's commands share: the flags of a domain and of a search."""

import functools
from collections.abc import Callable, Iterable
from typing import Any

import click

from ..formats.json_results import verdict_document
from ..oracle.choice import TASKS
from ..oracle.findings import Finding
from ..oracle.inputs.domains import Domain
from ..oracle.inputs.number_types import NUMBER_TYPES
from .options import Command, json_option, metric_option, seed_option


class _TaskChoice(click.Choice[str]):
    def convert(self, value: Any, param: Any, ctx: Any) -> Any:
        return value if ":" in value else super().convert(value, param, ctx)


def task_option(names: Iterable[str]) -> Callable[[Command], Command]:
    kind = _TaskChoice(list(names))
    text = f"{', '.join(kind.choices)}; or a predicate, as module:name."
    return click.option(
        "--task", type=kind, default="delaunay", show_default=True, metavar="TASK", help=text
    )


def takes_a_domain(for_many_sets: bool = True) -> Callable[[Command], Command]:
    """Give a command the flags of a domain, and hand it that, or None if none was given."""

    def decorate(command: Command) -> Command:
        @click.option("--numbers", type=click.Choice(list(NUMBER_TYPES)), help="[default: float64]")
        @click.option("--bounds", metavar="LOW,HIGH", help="Of each coordinate; or X0,Y0,X1,Y1.")
        @click.option("--no-duplicates", is_flag=True, help="Never repeat a point.")
        @functools.wraps(command)
        def limited(numbers: Any, bounds: Any, no_duplicates: bool, **others: Any) -> Any:
            kinds = others.pop("kinds", None)
            fields = {
                "numbers": numbers,
                "bounds": None if bounds is None else bounds.replace(",", " ").split(),
                "duplicates": False if no_duplicates else None,
                "holes": False if others.pop("no_holes", False) else None,
                "touching": False if others.pop("no_touching", False) else None,
                "max_points": others.pop("max_points", None),
                "kinds": None if kinds is None else kinds.split(","),
            }
            given: Any = {name: value for name, value in fields.items() if value is not None}
            return command(domain=Domain(**given) if given else None, **others)

        if for_many_sets:
            click.option("--max-points", type=int, help="The largest set.  [default: 100]")(limited)
            click.option("--kinds", metavar="A,B", help="Use only these generators.")(limited)
            click.option("--no-holes", is_flag=True, help="Polygons have none.")(limited)
            click.option("--no-touching", is_flag=True, help="A polygon's rings do not touch.")(
                limited
            )
        return limited

    return decorate


def searches(command: Command) -> Command:
    """Give a command CANDIDATE, and the options of `hunt`."""

    @click.argument("candidate", nargs=-1, required=True)
    @task_option(TASKS)
    @metric_option
    @click.option("--persistent", is_flag=True, help="The command answers line after line.")
    @click.option("--seconds", default=30.0, show_default=True, help="How long to search.")
    @click.option("--cases", type=int, help="Stop after this many.")
    @click.option("--timeout", default=5.0, show_default=True, help="Seconds that make a hang.")
    @click.option("--ignore", metavar="KIND", multiple=True, help="A kind of fault to pass over.")
    @click.option("--tolerance", metavar="DISTANCE", help="How far a cell's border may be off.")
    @seed_option
    @json_option
    @takes_a_domain()
    @functools.wraps(command)
    def searching(candidate: tuple[str, ...], **others: Any) -> Any:
        return command(candidate[0] if len(candidate) == 1 else candidate, **others)

    return searching


def finding_document(finding: Finding) -> dict[str, Any]:
    return verdict_document(finding.verdict.faults, finding.verdict.passes_as_doubles) | {
        "points": finding.points.tolist(),
        "box": finding.box,
        "segments": None if finding.segments is None else finding.segments.tolist(),
        "rings": finding.rings and [ring.tolist() for ring in finding.rings],
        "generator": finding.generator,
        "seed": finding.seed,
        "output": str(finding.output),
        "reproduction": finding.reproduction,
        "repeats": finding.repeats,
    }
