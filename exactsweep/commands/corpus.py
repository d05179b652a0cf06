"""`exactsweep corpus`."""

from pathlib import Path

import click

from ..oracle.corpus import CORPORA, write_corpus
from ..oracle.inputs.domains import Domain, Limits
from .options import seed_option
from .oracle_options import takes_a_domain
from .streams import say


@click.command("corpus")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@click.option("--task", type=click.Choice(list(CORPORA)), default="delaunay", show_default=True)
@seed_option
@takes_a_domain()
def corpus_command(folder: Path, task: str, seed: int, domain: Domain | None) -> None:
    """Write hard cases with their exact answers, for tests in any language."""
    say(f"{write_corpus(folder, Limits(domain), seed, task)} files in {folder}")
