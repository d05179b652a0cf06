"""The edits that nothing catches, each with the reason why no answer can go wrong.

A key is a function and the text of an edit. A key that names no surviving edit fails the run.
"""

HARMLESS = {
    ("euclidean.filters.TOP_TURN_ERROR", "times 0.5"):
        "The proof asks that a divisor be 32 times its error, and half of 64 is enough.",
    ("turn_filters.certain_sign", "value > 0.0 -> value >= 0.0"):
        "The value exceeds a bound in size, so it is not zero.",
    ("turn_filters.LARGEST_OFFSET", "times 0.5"):
        "A narrower range only leaves more to the later stages.",
    ("intervals.sign", "a[0] > 0.0 -> a[0] >= 0.0"):
        "The middle exceeds the radius in size, so it is not zero.",
    ("intervals.ROOT_FLOOR", "times 0.5"):
        "It moves only the guess, and the residual bounds the error of any guess.",
    (
        "balls.compare",
        "never radius == 0.0 and other_radius == 0.0 and (low == other_low)"
        " and (abs(high) + abs(other_high) + abs(low) < UNBOUNDED)",
    ): "It skips a shortcut, and the proved subtraction answers instead.",
    ("moscow.filters.inside", "drop verdict < 0"):
        "`also` hands on a verdict of -1 unchanged, and nothing here divides.",
    ("moscow.filters.meet", "drop verdict == UNCERTAIN"):
        "A linear verdict of -1 passes through `inside` unchanged, and is returned just after.",
    ("moscow.filters.meet", "never verdict < 0"):
        "`converging` hands on a verdict of -1, and with it callers ignore the time and radius.",
    (
        "symmetries._diagonal",
        "sites.keys[2 * p + 1] < sites.keys[2 * r + 1]"
        " -> sites.keys[2 * p + 1] <= sites.keys[2 * r + 1]",
    ): "Opposite corners of a rectangle differ in height.",
    (
        "symmetries.rectangle_shape",
        "sites.keys[2 * high] < sites.keys[2 * low] -> sites.keys[2 * high] <= sites.keys[2 * low]",
    ): "Opposite corners of a rectangle differ in x.",
    ("upright_disks._shape", "always not self.known[event] & HAS_SHAPE"):
        "It works out again the shape that was stored.",
    ("lp.exact.compare_power_sums", "never k == 1"):
        "The general way is exact for k = 1 too, where every root is whole.",
    (
        "lp.exact.compare_power_sums",
        "abs((total := sum((way * iroot(t ** m << k * bits, k)[0] for way, t in terms))))"
        " <= len(terms)"
        " -> abs((total := sum((way * iroot(t ** m << k * bits, k)[0] for way, t in terms))))"
        " < len(terms)",
    ): "Each floor is off by less than 1, so a total of len(terms) already has the true sign.",
    ("lp.disks._sign", "drop rung.bits <= 4 * PRECISION_CAP"):
        "The limit only saves time: a rational centre is checked exactly at any precision.",
    ("lp.disks._sign", "rung.bits <= 4 * PRECISION_CAP -> rung.bits < 4 * PRECISION_CAP"):
        "One search fewer for a rational centre leaves the bound to decide, or UNCERTAIN.",
    ("lp.disks._sign", "shown < unit ** degree -> shown <= unit ** degree"):
        "`intervals.size` adds TINY, so the value is strictly below the size.",
    ("lp.disks._sign", "tried == patience -> tried >= patience"):
        "The loop stops when the two are equal.",
    ("lp.disks.compare_tops", "tried == patience -> tried >= patience"):
        "The loop stops when the two are equal.",
    ("lp.disks.compare_tops", "drop tried == 1"):
        "`_is_level_with` does not depend on the box, so asking again repeats its answer.",
    ("lp.disks.compare_tops", "tried == 1 -> tried >= 1"):
        "`_is_level_with` does not depend on the box, so asking again repeats its answer.",
}  # fmt: skip
