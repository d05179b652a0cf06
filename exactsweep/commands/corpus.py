"""`exactsweep corpus`."""

from pathlib import Path

import click

from ..oracle.choice import TASKS
from ..oracle.corpus import write_corpus
from ..oracle.inputs.domains import Domain, Limits
from .options import seed_option
from .oracle_options import takes_a_domain, task_option
from .streams import say


@click.command("corpus")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@task_option(name for name in TASKS if not name.endswith(("voronoi", "power")))
@seed_option
@takes_a_domain()
def corpus_command(folder: Path, task: str, seed: int, domain: Domain | None) -> None:
    """Write hard cases with their exact answers, for tests in any language."""
    count = write_corpus(folder, Limits(domain), seed, task)
    say(f"{count} file{'s' * (count != 1)} in {folder}")
