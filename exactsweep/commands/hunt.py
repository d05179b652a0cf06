"""`exactsweep hunt`."""

import json
from typing import Any

import click

from ..oracle.campaigns import to_campaign
from ..oracle.hunting import first_finding
from .oracle_options import finding_document, searches
from .streams import answer


@click.command("hunt")
@searches
def hunt_command(candidate: Any, as_json: bool, **options: Any) -> int:
    """Look for points that break somebody's code, and shrink them.

    CANDIDATE is module:function, or a command that reads "x y" lines and prints triangles.

    \b
    exactsweep hunt scipy.spatial:Delaunay
    exactsweep hunt --numbers int32 --bounds 0,4095 -- ./my-triangulator --quiet
    exactsweep hunt --task orientation --persistent ./my-adapter
    """
    finding, cases = first_finding(to_campaign(candidate, **options), None)
    if finding is None:
        clean = json.dumps({"ok": True, "cases": cases})
        return answer(clean if as_json else f"no fault found in {cases:,} cases")
    return answer(json.dumps(finding_document(finding)) if as_json else finding, 1)
