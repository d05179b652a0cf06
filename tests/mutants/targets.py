"""What is edited, and which quick tests answer for it."""

from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PACKAGE = ROOT / "exactsweep"
FILTERS = "tests/kernel/test_filters.py"
TIES = "tests/kernel/test_tie_shortcuts.py"
LIMBS = "tests/kernel/test_limbs.py"
FORMULAS = "tests/formulas/test_steps.py"
HULLS = "tests/metrics/test_hull_tilings.py"
GAUGES = "tests/kernel/test_gauge_ties.py"
TIE_RULE = "tests/metrics/test_tie_rule_alone.py"
WEIGHTS = "tests/weights/test_stages.py"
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
    "arithmetic.turn_filters": Target(FILTERS),
    "arithmetic.wide_filters": Target(FILTERS),
    "sites.query_filters": Target(FILTERS),
    "euclidean.filters": Target(FILTERS),
    "weights.filters": Target(WEIGHTS),
    "polygons.filters": Target(FILTERS),
    "lp.filters": Target(FILTERS),
    "moscow.filters": Target(FILTERS),
    "arithmetic.balls": Target(FILTERS),
    "arithmetic.intervals": Target(FILTERS),
    "euclidean.double_double": Target(FILTERS),
    "euclidean.ellipse_filters": Target(FILTERS),
    "lp.double_double": Target(FILTERS),
    "smooth.double_double": Target(GAUGES),
    "moscow.polar_filters": Target(FILTERS),
    "arithmetic.limbs": Target(
        LIMBS,
        (
            "difference",
            "whole",
            "sign",
            "_exponent",
            "_significand",
            "_gap",
            "_enter",
            "_products",
            "_accumulate",
            "_reserve",
            "_carry",
        ),
    ),
    "formulas.filters": Target(FORMULAS),
    "formulas.enclosures": Target(FORMULAS, ("_gap", "_of_one")),
    "formulas.programs": Target(FORMULAS, ("exact_sign", "sign_in_limbs")),
    "formulas.rewriting": Target(FORMULAS, ("signed", "operate", "whole_form", "homogeneous")),
    "formulas.tapes": Target(FORMULAS, ("_folded",)),
    "formulas.perturbation": Target(FORMULAS, ("_groups", "_terms", "lesser_counts")),
    "arithmetic.towers": Target(FORMULAS, ("multiply", "combine")),
    "arithmetic.zero_tests": Target(FORMULAS, ("coprime_basis", "by_algebra", "separation_bits")),
    "sites.numbered": Target(TIES, ("unit",)),
    "sites.questions": Target(WEIGHTS, ("slot", "recall", "keep")),
    "lp.diagonals": Target(TIES, ("are_symmetric",)),
    "euclidean.predicates": Target(TIES, ("_plain_side",)),
    "scans": Target(HULLS, ("tiles_the_hull",), "mesh"),
    "smooth.perturbed_disks": Target(
        TIE_RULE,
        (
            "left_of_breakpoint",
            "earlier",
            "precedes_site",
            "_delay",
            "_decider",
            "_greatest",
            "_greater",
            "_goes_first",
        ),
        "degeneracy",
    ),
    "smooth.level_tops": Target(
        TIE_RULE, ("compare", "_compare_classes", "is_shifted", "_are_equal_steps")
    ),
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
    "smooth.refined_disks": Target(
        LP_TIES, ("bounds", "whole_bits", "rational_center", "sign_of", "compare_tops")
    ),
    "lp.disks": Target(
        LP_TIES,
        (
            "separation_bits",
            "mirrored_coordinate",
            "contains",
            "compare_center",
            "compare_top",
            "is_level_with",
        ),
    ),
    "gauges.filters": Target(GAUGES, ("_run", "depth", "slopes", "rise", "center_radius")),
    "gauges.disks": Target(GAUGES, ("contains", "_is_mirrored", "side_of_top", "compare_top")),
}
