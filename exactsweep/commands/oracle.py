"""Commands that check, break and describe."""

import json
from typing import Any

import click

from ..degeneracy.generators import FAMILIES, generate
from ..formats.triangle_lists import parse_triangles
from ..formats.writing import chunks, save, verdict_document
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..oracle.census import census
from ..oracle.checking import check
from ..oracle.hunting import hunt
from ..oracle.indices import index_rows
from ..oracle.verdict import Verdict
from .options import json_option, metric_option, opened_input, output_option, reads_points
from .streams import answer, emit

seed_option = click.option("--seed", default=0, show_default=True, help="Picks the inputs.")


@click.command("check")
@reads_points
@click.argument("triangles")
@metric_option
@click.option(
    "--edges", metavar="FILE", help="Rows of two indices: edges that may lie in no triangle."
)
@click.option("--from-one", is_flag=True, help="The indices in TRIANGLES count from 1.")
@json_option
@output_option(Verdict)
def check_command(
    points: Points,
    triangles: str,
    edges: str | None,
    metric: Metric,
    from_one: bool,
    as_json: bool,
    output: str | None,
) -> int:
    """Judge a triangulation by the definition.

    TRIANGLES holds rows of indices from 0, or is Triangle's .ele, qdelaunay's `i` output, OFF,
    .npy or JSON. Every valid way of breaking ties passes. Faults name points by their index from 0.
    """
    with opened_input(triangles) as (content, suffix):
        rows, pairs = parse_triangles(content, suffix)
        rows = index_rows(rows, 3, "triangles")
    if edges is not None:
        with opened_input(edges) as (content, suffix):
            plain, listed = parse_triangles(content, suffix)
            pairs = plain if listed is None else listed
    pairs = index_rows([] if pairs is None else pairs, 2, "edges")
    if from_one:
        rows, pairs = rows - 1, pairs - 1
    verdict = check(points, rows, metric, edges=pairs)
    if output:
        verdict.save(output)
    return answer(json.dumps(verdict_document(verdict)) if as_json else verdict, int(not verdict))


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
    return answer(json.dumps(verdict_document(finding.verdict) | found) if as_json else finding, 1)


@click.command("census")
@metric_option
@json_option
@reads_points
def census_command(points: Points, metric: Metric, as_json: bool) -> None:
    """List the degeneracies of POINTS.

    Shows the first few groups of each kind, as indices from 0; --json gives them all.
    """
    found = census(points, metric)
    if as_json:
        answer(json.dumps(found))
        return
    for kind, groups in found.items():
        shown = [
            "(" + " ".join(map(str, group[:8])) + " ..." * (len(group) > 8) + ")"
            for group in groups[:3]
        ]
        more = " ..." * (len(groups) > 3)
        answer(f"{kind:<24}{len(groups):>9,}  {' '.join(shown)}{more}".rstrip())


@click.command(
    "generate",
    epilog="\b\nKinds:\n"
    + "\n".join(f"  {name:<16}{family.summary}" for name, family in FAMILIES.items()),
)
@click.argument("kind")
@click.option("-n", "--count", default=20, show_default=True, help="How many points.")
@seed_option
@output_option(Points)
def generate_command(kind: str, count: int, seed: int, output: str | None) -> None:
    """Print a hard input, as exact "x y" lines."""
    points = generate(kind, count, seed=seed)
    if output:
        save(points, output)
    else:
        emit(chunks(points, ".txt"))


COMMANDS = [check_command, hunt_command, census_command, generate_command]
