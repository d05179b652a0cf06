"""The edits that nothing catches, each with the reason why no answer can go wrong.

A key is a function and the text of an edit. A key that names no surviving edit fails the run.
"""

NO_LIMBS = "It skips a shortcut: ZERO is a number of no limbs, so its products add nothing."
SAME_DECIDER = "It skips a shortcut: the search through all six sites finds the same one."

ON_REALS = "It skips a shortcut: the formula is then worked out step by step, as exactly."
LARGER_COUNT = "The count of roundings only grows, and the bound with it."
ANY_SLOT = "Any slot will do, since what it holds is compared in full."

HARMLESS = {
    ("sites.questions.slot", "drop 31 * digest + (self.bits[at] >> 32)"): ANY_SLOT,
    ("sites.questions.slot", "drop 1099511627775"): ANY_SLOT,
    ("sites.questions.slot", "drop the term self.bits[at] >> 32"): ANY_SLOT,
    ("sites.questions.slot", "drop the term 31 * digest"): ANY_SLOT,
    ("sites.questions.slot", "drop the term digest % SLOTS"): ANY_SLOT,
    ("arithmetic.intervals.__init__", "drop tiny"): "That of doubles is larger, and only widens.",
    ("arithmetic.intervals.root", "never degree == 2"):
        "It moves only the guess, and the residual bounds the error of any guess.",
    ("formulas.filters.roundings", "always operation == MULTIPLY"): LARGER_COUNT,
    ("formulas.filters.roundings", "never operation == MAGNITUDE"): LARGER_COUNT,
    ("formulas.filters.factor_for", "count <= MOST_ROUNDINGS -> count < MOST_ROUNDINGS"):
        "A narrower range only leaves more to the later stages.",
    ("formulas.filters.sign", "value > 0.0 -> value >= 0.0"):
        "The side is used only if the value exceeds a bound in size.",
    ("formulas.filters.sign", "never UNBOUNDED > abs(value) > bound"): "It only gives up.",
    ("formulas.filters.sign", "abs(value) -> value"): "It only gives up on negative values.",
    ("formulas.enclosures._of_one", "drop self.doubts_radicands"): "It only gives up more often.",
    ("formulas.programs.exact_sign", "always self.has_roots and (not self.is_prepared)"):
        "It works the same program out again.",
    ("formulas.programs.exact_sign", "drop not self.is_prepared"): "Likewise.",
    ("formulas.programs.exact_sign", "drop self.has_roots"): "It prepares what it does not need.",
    ("formulas.programs.exact_sign", "never self.has_roots and (not self.is_prepared)"): ON_REALS,
    ("formulas.programs.exact_sign", "never not self.has_roots"): ON_REALS,
    ("formulas.programs.exact_sign", "never whole is not None"): ON_REALS,
    ("formulas.programs.exact_sign", "always values[guard] < 0"): ON_REALS,
    (
        "formulas.rewriting.whole_form",
        "never is_whole and (not formula.has(DIVIDE, ROOT, MAGNITUDE))",
    ): "It skips a shortcut: clearing a whole form changes nothing.",
    ("formulas.rewriting.homogeneous", "always missing"): "A power of zero is 1.",
    ("formulas.tapes._folded", "drop operation in (ADD, SUBTRACT, MULTIPLY)"):
        "Any other step with that constant was folded above.",
    ("formulas.tapes._folded", "drop operation == MULTIPLY"):
        "Any other step with that zero was folded above.",
    ("formulas.perturbation._terms", "always powers not in self.derivatives"):
        "It works the same derivative out again.",
    ("arithmetic.towers.combine", "always b != d"):
        "It skips a shortcut: equal denominators may be multiplied out too.",
    ("arithmetic.zero_tests.by_algebra", "drop operation is None"): "Only a leaf is a definition.",
    ("lp.exact.compare_power_sums", "always Real in map(type, (*first, *second))"):
        "Reals compare sums of radicals exactly too.",
    ("gauges.disks.side_of_top", "drop the term 1"):
        "The local unit is at most 1, so a higher power only asks for more bits.",
    ("arithmetic.limbs._gap", "never first == second"):
        "It skips a shortcut: the columns then cancel, and `_carry` gives ZERO.",
    ("arithmetic.limbs._gap", "always a"):
        "A significand of zero adds nothing at any place; the choice only saves columns.",
    ("arithmetic.limbs._gap", "always b"): "As for a.",
    ("arithmetic.limbs._gap", "drop the term place"):
        "It reserves more columns, and running out of them gives UNCERTAIN.",
    ("arithmetic.limbs._products", "never a == ZERO or b == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop a == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop b == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "never c == ZERO or d == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop c == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop d == ZERO"): NO_LIMBS,
    ("arithmetic.limbs._products", "never c == ZERO or d == ZERO (#2)"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop c == ZERO (#2)"): NO_LIMBS,
    ("arithmetic.limbs._products", "drop d == ZERO (#2)"): NO_LIMBS,
    ("arithmetic.limbs._products", "always way"): "With a factor of zero, every limb adds nothing.",
    ("arithmetic.limbs._accumulate", "always limb"): "A limb of zero adds nothing.",
    ("sites.numbered.unit", "always self._unit < 0.0"): "It works the same value out again.",
    ("sites.numbered.unit", "self._unit < 0.0 -> self._unit <= 0.0"):
        "It works the same value out again.",
    ("arithmetic.wide_filters._factor", "never steps > 4"):
        "It skips a shortcut: the factor stays exact until it underflows to zero.",
    ("arithmetic.wide_filters._sum", "a[2] < b[2] -> a[2] <= b[2]"):
        "With equal steps, either may lead.",
    ("euclidean.filters.FEW_UNITS", "times 0.5"):
        "A narrower range only leaves more to the later stages.",
    (
        "scans.tiles_the_hull",
        "(q == 0) != (step == sides - 1) -> (q == 0) < (step == sides - 1)",
    ): "A ring that closes early is walked again, and its summit counts twice.",
    ("scans.tiles_the_hull", "q > p -> q >= p"):
        "A side of a left turn has two different ends.",
    ("scans.tiles_the_hull", "q > after[q] -> q >= after[q]"):
        "A side of a left turn has two different ends.",
    ("scans.tiles_the_hull", "step == sides - 1 -> step >= sides - 1"):
        "No step is beyond the last.",
    ("smooth.perturbed_disks._decider", "never own != its"): SAME_DECIDER,
    ("smooth.perturbed_disks._decider", "own != its -> own < its"): SAME_DECIDER,
    ("smooth.perturbed_disks._greatest", "never self.greatest[event] == NONE"): SAME_DECIDER,
    ("smooth.perturbed_disks._greatest", "always self.greatest[event] == NONE"):
        "It works the same site out again.",
    (
        "smooth.perturbed_disks._goes_first",
        "self._delay(event, decider) < self._delay(other, decider)"
        " -> self._delay(event, decider) <= self._delay(other, decider)",
    ): "The decider delays the two differently.",
    (
        "smooth.level_tops.compare",
        "always self.classes[event] == NONE or self.classes[event] != self.classes[other]",
    ): "It skips a shortcut: `_compare_classes` finds the same class.",
    ("smooth.level_tops.compare", "drop self.disks.order_of_bounds(event, other)"):
        "It skips a shortcut: `compare_tops` tries the bounds too.",
    ("euclidean.filters.TOP_TURN_ERROR", "times 0.5"):
        "The proof asks that a divisor be 32 times its error, and half of 64 is enough.",
    ("arithmetic.turn_filters.certain_sign", "value > 0.0 -> value >= 0.0"):
        "The value exceeds a bound in size, so it is not zero.",
    ("arithmetic.turn_filters.LARGEST_OFFSET", "times 0.5"):
        "A narrower range only leaves more to the later stages.",
    ("arithmetic.intervals.sign", "a[0] > 0.0 -> a[0] >= 0.0"):
        "The middle exceeds the radius in size, so it is not zero.",
    ("arithmetic.intervals.ROOT_FLOOR", "times 0.5"):
        "It moves only the guess, and the residual bounds the error of any guess.",
    (
        "arithmetic.balls.compare",
        "never radius == 0.0 and other_radius == 0.0 and (low == other_low)"
        " and (abs(high) + abs(other_high) + abs(low) < UNBOUNDED)",
    ): "It skips a shortcut, and the proved subtraction answers instead.",
    ("moscow.filters.inside", "drop verdict < 0"):
        "`also` hands on a verdict of -1 unchanged, and nothing here divides.",
    ("moscow.filters.meet", "drop verdict == UNCERTAIN"):
        "A linear verdict of -1 passes through `inside` unchanged, and is returned just after.",
    ("moscow.filters.meet", "never verdict < 0"):
        "`converging` hands on a verdict of -1, and with it callers ignore the time and radius.",
    ("lp.exact.compare_power_sums", "never k == 1"):
        "The general way is exact for k = 1 too, where every root is whole.",
    (
        "lp.exact.compare_power_sums",
        "abs((total := sum((way * iroot(t ** m << k * bits, k)[0] for way, t in terms))))"
        " <= len(terms)"
        " -> abs((total := sum((way * iroot(t ** m << k * bits, k)[0] for way, t in terms))))"
        " < len(terms)",
    ): "Each floor is off by less than 1, so a total of len(terms) already has the true sign.",
    ("smooth.refined_disks.sign_of", "drop is_cheap"):
        "The limit only saves time: a rational centre is checked exactly at any precision.",
    ("smooth.refined_disks.sign_of",
     "rung.bits <= 4 * PRECISION_CAP -> rung.bits < 4 * PRECISION_CAP"):
        "One search fewer for a rational centre leaves the bound to decide, or UNCERTAIN.",
    ("smooth.refined_disks.sign_of", "shown < unit ** degree -> shown <= unit ** degree"):
        "`intervals.size` adds TINY, so the value is strictly below the size.",
    ("smooth.refined_disks.sign_of", "tried == patience -> tried >= patience"):
        "The loop stops when the two are equal.",
    ("smooth.refined_disks.compare_tops", "drop tried == 1"):
        "`is_level_with` does not depend on the box, so asking again repeats its answer.",
    ("smooth.refined_disks.compare_tops", "tried == 1 -> tried >= 1"):
        "`is_level_with` does not depend on the box, so asking again repeats its answer.",
}  # fmt: skip
