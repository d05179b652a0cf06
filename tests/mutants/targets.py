"""What is edited, and which quick tests answer for it."""

from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "exactsweep"
FILTERS = "tests/test_filters.py"
TIES = "tests/test_tie_shortcuts.py"
LP_TIES = "tests/test_lp_ties.py"


class Target(NamedTuple):
    path: str  # inside the package
    tests: str
    functions: tuple[str, ...] = ()  # none means the whole module, with its constants


# A module's name here is the one that proofs and other modules know it by.
TARGETS = {
    "filters": Target("kernel/filters.py", FILTERS),
    "linear_filters": Target("kernel/linear_filters.py", FILTERS),
    "lp_filters": Target("kernel/lp_filters.py", FILTERS),
    "moscow_filters": Target("kernel/moscow_filters.py", FILTERS),
    "balls": Target("kernel/balls.py", FILTERS),
    "intervals": Target("kernel/intervals.py", FILTERS),
    "double_double": Target("kernel/double_double.py", FILTERS),
    "symmetries": Target("kernel/symmetries.py", TIES),
    "upright_disks": Target("kernel/upright_disks.py", TIES, ("_shape", "are_level")),
    "euclidean": Target("kernel/euclidean.py", TIES, ("breakpoint_side", "_share_a_disk")),
    "perturbed_moscow": Target("degeneracy/perturbed_moscow.py", TIES, ("_are_copies",)),
    "lp_exact": Target(
        "kernel/lp_exact.py",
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
    "lp_disks": Target(
        "kernel/lp_disks.py",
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
