"""`exactsweep census`."""

import json

import click

from ..entry_points.census import census
from ..kernel.metrics import Metric
from ..tables.points import Points
from .options import json_option, metric_option, reads_points
from .streams import answer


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
