"""Commands that compute."""

import sys

import click

from ..kernel.metrics import Metric
from ..kernel.points import Points
from ..triangulation import delaunay
from .options import metric_option, reads_points


@click.command("delaunay")
@reads_points
@metric_option
def delaunay_command(points: Points, metric: Metric) -> None:
    """Triangulate POINTS (a file, or - for standard input).

    Prints one triangle a line, as three indices from 0.
    """
    result = delaunay(points, metric)
    sys.stdout.writelines(f"{p} {q} {r}\n" for p, q, r in result.simplices.tolist())
    click.echo(f"{len(result.points):,} points, {len(result.simplices):,} triangles", err=True)


COMMANDS = [delaunay_command]
