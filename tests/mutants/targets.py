"""What is edited, and which quick tests answer for it."""

from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "exactsweep"
FILTERS = "tests/kernel/test_filters.py"
TIES = "tests/kernel/test_tie_shortcuts.py"
LP_TIES = "tests/kernel/test_lp_ties.py"


class Target(NamedTuple):
    tests: str
    functions: tuple[str, ...] = ()  # none means the whole module, with its constants
    layer: str = "kernel"


def path_of(module):
    """Return a target's file, inside the package."""
    return f"{TARGETS[module].layer}/{module.replace('.', '/')}.py"


# A module's name here is the one that the proofs know it by.
TARGETS = {
    "turn_filters": Target(FILTERS),
    "query_filters": Target(FILTERS),
    "euclidean.filters": Target(FILTERS),
    "polygons.filters": Target(FILTERS),
    "lp.filters": Target(FILTERS),
    "moscow.filters": Target(FILTERS),
    "balls": Target(FILTERS),
    "intervals": Target(FILTERS),
    "euclidean.double_double": Target(FILTERS),
    "symmetries": Target(TIES),
    "upright_disks": Target(TIES, ("_shape", "are_level")),
    "euclidean.predicates": Target(TIES, ("breakpoint_side", "_share_a_disk")),
    "moscow.perturbed_moscow": Target(TIES, ("_are_copies",), "degeneracy"),
    "lp.exact": Target(
        LP_TIES,
        (
            "compare_power_sums",
            "_mirror",
            "are_mirror_pairs",
            "length_bits",
            "measure_bits",
            "separation_bits",
        ),
    ),
    "lp.disks": Target(
        LP_TIES,
        (
            "bounds",
            "whole_bits",
            "mirrored_coordinate",
            "rational_center",
            "_sign",
            "contains",
            "compare_center",
            "compare_top",
            "compare_tops",
            "_is_level_with",
        ),
    ),
}
