"""Commands that compute."""

import sys

import click

from ..entry_points import delaunay, voronoi
from ..formats.json_results import voronoi_as_json
from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..proximity import spanning_tree, total_length
from .options import method_option, metric_option, reads_points


@click.command("delaunay")
@reads_points
@metric_option
@method_option
def delaunay_command(points: Points, metric: Metric, method: str | None) -> None:
    """Triangulate POINTS (a file, or - for standard input).

    Prints one triangle a line, as three indices from 0.
    """
    result = delaunay(points, metric, method=method)
    rows = result.simplices if result._has_triangles else result.edges
    sys.stdout.writelines(" ".join(map(str, row)) + "\n" for row in rows.tolist())
    click.echo(result._summary(), err=True)


@click.command("voronoi")
@reads_points
@metric_option
@method_option
@click.option("--box", metavar="XMIN,YMIN,XMAX,YMAX", help="Also give each cell, clipped to this.")
def voronoi_command(points: Points, metric: Metric, method: str | None, box: str | None) -> None:
    """Print the exact Voronoi diagram of POINTS, as JSON."""
    result = voronoi(points, metric, method=method)
    click.echo(voronoi_as_json(result, box.split(",") if box else None))
    counts = len(result.points), len(result.vertices), len(result.edges)
    click.echo("{:,} points, {:,} vertices, {:,} edges".format(*counts), err=True)


@click.command("tree")
@reads_points
@metric_option
def tree_command(points: Points, metric: Metric) -> None:
    """Print a minimum spanning tree of POINTS, one edge a line."""
    tree = spanning_tree(points, metric)
    sys.stdout.writelines(f"{p} {q}\n" for p, q in tree.tolist())
    click.echo(f"{len(tree):,} edges, length {total_length(points, metric, tree):.15g}", err=True)


COMMANDS = [delaunay_command, voronoi_command, tree_command]
