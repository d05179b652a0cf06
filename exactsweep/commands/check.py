"""`exactsweep check`."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from .._compiled import warn_if_slow
from ..checks.listings import Listing, resolved
from ..entry_points.checking import ignoring, judged
from ..entry_points.checking_cells import check_cells
from ..entry_points.constraining import constrained_delaunay
from ..entry_points.polygons import judged_polygon
from ..entry_points.weighing import weighed_engine
from ..formats.cell_objects import parse_cells
from ..formats.json_results import verdict_document
from ..formats.triangle_files import own_vertices
from ..formats.triangle_lists import parse_triangles
from ..kernel.metrics import Metric
from ..metrics.engine import Engine
from ..results.constrained import as_written, weighted_segments
from ..results.verdict import Verdict
from ..tables.points import Points
from ..tables.rings import to_rings
from .options import (
    box_option,
    json_option,
    metric_option,
    opened_input,
    output_option,
    picture_options,
    reads_points,
)
from .segment_options import chosen_segments, takes_segments
from .streams import answer, say
from .weight_options import chosen_weights, weight_options


@click.command("check")
@picture_options
@reads_points
@click.argument("triangles")
@metric_option
@click.option(
    "--edges", metavar="FILE", help="Rows of two indices: edges that may lie in no triangle."
)
@weight_options("weights")
@takes_segments
@click.option("--from-one", is_flag=True, help="The indices in TRIANGLES count from 1.")
@click.option(
    "--inside", is_flag=True, help="The holes and the outside of the segments must be empty."
)
@click.option("--polygon", is_flag=True, help="Ask only whether they tile the polygons in POINTS.")
@click.option(
    "--strict", is_flag=True, help="With --polygon: no flat triangle, dropped corner or T-junction."
)
@click.option("--ignore", metavar="KIND", multiple=True, help="A kind of fault to pass over.")
@click.option("--cells", is_flag=True, help="TRIANGLES holds Voronoi cells instead.")
@box_option("With --cells: judge them within this box.")
@click.option("--tolerance", metavar="DISTANCE", help="With --cells: how far a border may be off.")
@json_option
@output_option("verdict")
def check_command(
    points: Points,
    triangles: str,
    edges: str | None,
    metric: Metric,
    weights: str | None,
    segments: str | None,
    constrained: bool | None,
    crossings: str | None,
    from_one: bool,
    inside: bool,
    polygon: bool,
    strict: bool,
    ignore: tuple[str, ...],
    cells: bool,
    box: Any,
    tolerance: str | None,
    as_json: bool,
    output: str | None,
    style: dict[str, Any],
) -> int:
    """Judge a triangulation, or Voronoi cells, by the definition.

    TRIANGLES holds rows of indices from 0 or of six coordinates, or is Triangle's .ele, qdelaunay's
    output, OFF, .npy, JSON, GeoJSON or WKT. Every valid way of breaking ties passes. Faults name
    points by their index from 0.

    Cells are GeoJSON, WKT, or a JSON array of rings, one for each point.
    """
    if (
        (edges or from_one or segments or constrained or crossings or inside)
        if cells
        else (box or tolerance)
    ):
        raise click.UsageError(
            "--box and --tolerance go with --cells; --edges, --from-one and segments do not"
        )
    if strict and not polygon:
        raise click.UsageError("--strict needs --polygon")
    if polygon and (
        cells or edges or segments or crossings or inside or weights or str(metric) != "l2"
    ):
        raise click.UsageError(
            "--polygon takes no --cells, --edges, --metric, --weights or segments"
        )
    weighing = chosen_weights(points, {"weights": weights})
    if polygon:
        with opened_input(triangles) as (content, suffix):
            listing = parse_triangles(content, suffix)
        verdict = judged_polygon(to_rings(points), listing, strict, int(from_one))
    elif cells:
        with opened_input(triangles) as (content, _):
            shapes, stored = parse_cells(content)
        if not (box or stored):
            raise click.UsageError("--cells needs --box X0,Y0,X1,Y1")
        verdict = check_cells(
            points, shapes, metric, box=box or stored, tolerance=tolerance, **weighing
        )
    else:
        points, rows = chosen_segments(
            points, metric, segments, constrained, bool(crossings) or inside
        )
        rows = rows._replace(needed="only the inside") if rows and inside else rows
        if rows and crossings == "split":
            split = constrained_delaunay(points, rows.rows, crossings="split", holes=rows.holes)
            points = split.points
        engine = weighed_engine(points, metric, **weighing)
        judge = _judge_of_triangles(points, triangles, edges, engine, int(from_one))
        verdict = judge(points, rows)
        if not verdict and rows and crossings == "split" and (rounded := as_written(split)):
            again = judge(rounded.points, rows._replace(rows=weighted_segments(rounded)))
            if again:
                say("note: it is judged with the crossings rounded, as a file has them")
                verdict = again
    verdict = ignoring(verdict, ignore)
    if output:
        verdict.save(output, **style)
    document = verdict_document(verdict.faults, verdict.passes_as_doubles)
    return answer(json.dumps(document) if as_json else verdict, int(not verdict))


def _judge_of_triangles(
    points: Points, triangles: str, edges: str | None, engine: Engine[Any], base: int
) -> Callable[[Points, Any], Verdict]:
    pairs = None
    engine.require_triangles()
    warn_if_slow(len(points))
    if edges is not None:
        with opened_input(edges) as (content, suffix):
            listed = parse_triangles(content, suffix)
            if listed.edges is None and listed.vertices is None:
                listed = Listing([], listed.triangles)
            pairs = resolved(listed, points, base)[1]
    with opened_input(triangles) as (content, suffix):
        listing = parse_triangles(content, suffix)
        if suffix == ".ele" and (vertices := own_vertices(Path(triangles))) is not None:
            listing = Listing(listing.triangles, vertices=vertices)  # a compact mesh's numbers
    return lambda places, segments: judged(places, listing, engine, pairs, base, segments)
