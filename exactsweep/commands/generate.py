"""`exactsweep generate`."""

import click

from ..formats.writing import point_chunks
from ..oracle.inputs.domains import Domain
from ..oracle.inputs.fitting import generate
from ..oracle.inputs.generators import FAMILIES
from ..results.saving import save_points
from .options import output_option, seed_option
from .oracle_options import takes_a_domain
from .streams import emit


@click.command(
    "generate",
    epilog="\b\nKinds:\n"
    + "\n".join(f"  {name:<16}{family.summary}" for name, family in FAMILIES.items()),
)
@click.argument("kind")
@click.option("-n", "--count", default=20, show_default=True, help="How many points.")
@seed_option
@output_option("points")
@takes_a_domain(for_many_sets=False)
def generate_command(
    kind: str, count: int, seed: int, output: str | None, domain: Domain | None
) -> None:
    """Print a hard input, as exact "x y" lines."""
    points = generate(kind, count, seed=seed, domain=domain)
    if output:
        save_points(points, output)
    else:
        emit(point_chunks(points, ".txt"))
