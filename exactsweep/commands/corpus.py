"""`exactsweep corpus`."""

from pathlib import Path

import click

from ..degeneracy.domains import Domain, Limits
from ..oracle.corpus import write_corpus
from .options import seed_option
from .oracle_options import takes_a_domain
from .streams import say


@click.command("corpus")
@click.argument("folder", metavar="DIR", type=click.Path(path_type=Path))
@seed_option
@takes_a_domain()
def corpus_command(folder: Path, seed: int, domain: Domain | None) -> None:
    """Write hard cases with their exact answers, for tests in any language."""
    say(f"{write_corpus(folder, Limits(domain), seed)} files in {folder}")
