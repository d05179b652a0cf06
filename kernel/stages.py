"""Names for the counters of which stage decided each predicate."""

from collections.abc import Sequence

UNCERTAIN = 2  # what a filter answers in place of -1, 0 or +1
UNPROVED = -2  # in place of the site that decided a tie: it may have been no tie

STAGES = ("estimate", "float", "symmetry", "double-double", "limbs", "exact")
ESTIMATE, FLOAT, SYMMETRY, DOUBLE_DOUBLE, LIMBS, EXACT = range(len(STAGES))

PREDICATES = (
    "orientation",
    "in_disk",
    "breakpoint",
    "top_against_top",
    "top_against_site",
    "linear_form",
)
COUNTERS = len(PREDICATES) * len(STAGES)
# A counter's index is its predicate plus its stage.
ORIENTATION, IN_DISK, BREAKPOINT, TOP_TOP, TOP_SITE, LINEAR = range(0, COUNTERS, len(STAGES))

Decisions = dict[str, dict[str, int]]


def tabulate(counts: Sequence[int]) -> Decisions:
    """Return the counters by predicate and stage."""
    return {
        predicate: {stage: counts[row * len(STAGES) + at] for at, stage in enumerate(STAGES)}
        for row, predicate in enumerate(PREDICATES)
    }


def count_by_keys(counts: "memoryview[int]", comparisons: int) -> None:
    """Book the comparisons that an event queue settled from the float stage's intervals."""
    counts[TOP_TOP + FLOAT] += comparisons
