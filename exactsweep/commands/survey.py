"""`exactsweep survey`."""

import json
from typing import Any

import click

from ..oracle.surveying import survey
from .oracle_options import finding_document, searches
from .streams import answer


@click.command("survey")
@searches
def survey_command(candidate: Any, as_json: bool, **options: Any) -> int:
    """Count the faults of somebody's code, and shrink one of each kind.

    CANDIDATE is as for hunt.
    """
    found = survey(candidate, **options)
    document = {"ok": found.ok, "cases": found.cases, "counts": found.counts}
    findings = {"findings": list(map(finding_document, found.findings))}
    return answer(json.dumps(document | findings) if as_json else found, int(not found))
