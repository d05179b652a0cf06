"""`exactsweep check`."""

import json

import click

from ..checks.indices import index_rows
from ..entry_points.checking import check
from ..formats.json_results import verdict_document
from ..formats.triangle_lists import parse_triangles
from ..kernel.metrics import Metric
from ..kernel.points import Points
from .options import json_option, metric_option, opened_input, output_option, reads_points
from .streams import answer


@click.command("check")
@reads_points
@click.argument("triangles")
@metric_option
@click.option(
    "--edges", metavar="FILE", help="Rows of two indices: edges that may lie in no triangle."
)
@click.option("--from-one", is_flag=True, help="The indices in TRIANGLES count from 1.")
@json_option
@output_option("verdict")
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
    document = verdict_document(verdict.faults, verdict.passes_as_doubles)
    return answer(json.dumps(document) if as_json else verdict, int(not verdict))
