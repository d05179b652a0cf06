"""`exactsweep hunt`."""

import json
from typing import Any

import click

from ..formats.json_results import verdict_document
from ..oracle.hunting import hunt
from .options import json_option, metric_option, seed_option
from .streams import answer


@click.command("hunt")
@click.argument("candidate", nargs=-1, required=True)
@metric_option
@click.option("--seconds", default=30.0, show_default=True, help="How long to search.")
@click.option("--timeout", default=5.0, show_default=True, help="Seconds that make a call a hang.")
@seed_option
@json_option
def hunt_command(candidate: tuple[str, ...], as_json: bool, **options: Any) -> int:
    """Look for points that break a triangulator, and shrink them.

    CANDIDATE is module:function, or a command that reads "x y" lines and prints triangles.

    \b
    exactsweep hunt scipy.spatial:Delaunay
    exactsweep hunt --seconds 60 -- ./my-triangulator --quiet
    """
    finding = hunt(candidate[0] if len(candidate) == 1 else candidate, **options)
    if finding is None:
        return answer('{"ok": true}' if as_json else f"no fault found in {options['seconds']:g} s")
    found = {"points": finding.points.tolist(), "generator": finding.generator}
    document = verdict_document(finding.verdict.faults, finding.verdict.passes_as_doubles)
    return answer(json.dumps(document | found) if as_json else finding, 1)
