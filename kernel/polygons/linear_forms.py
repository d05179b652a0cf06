"""Rational linear forms in the six coordinates of three sites, and their signs."""

from collections.abc import Sequence

import numpy as np
from gmpy2 import lcm, mpq

from .. import balls
from ..arrays import NONE, Floats, Ints, floats, ints, view
from ..numbers import Rational, nearest_double, sign
from ..points import EXACT_INTEGERS
from ..sites import Sites
from ..stages import DOUBLE_DOUBLE, EXACT, FLOAT, LINEAR, UNCERTAIN
from . import filters

Ball = tuple[float, float, float]

NOT_A_NUMBER = float("nan")
LARGEST_COEFFICIENT = 2.0**60  # that the float stage is proved for


class FormTable:
    """Numbered forms, at each precision. They depend on the metric alone."""

    def __init__(self, forms: Sequence[Sequence[Rational]]) -> None:
        self.exact = forms
        self.nearest = np.array([[nearest_double(each) for each in form] for form in forms])
        self.nearest[abs(self.nearest) > LARGEST_COEFFICIENT] = NOT_A_NUMBER
        # Six exact doubles and their denominator, or NaN where doubles do not hold them.
        self.whole = np.full((len(forms), 7), NOT_A_NUMBER)
        for at, form in enumerate(forms):
            denominator = lcm(*[each.denominator for each in form])
            whole = [*[each * denominator for each in form], denominator]
            if max(map(abs, whole)) <= EXACT_INTEGERS:
                self.whole[at] = [int(each) for each in whole]
                if denominator & (denominator - 1) == 0:  # a power of two divides exactly
                    self.whole[at] /= int(denominator)


class LinearForms:
    """Evaluates a table's forms on the three sites last loaded. A site may be NONE, at (0, 0)."""

    def __init__(self, table: FormTable, sites: Sites) -> None:
        self.sites = sites
        self.exact = table.exact
        self.nearest: Floats = view(table.nearest)
        self.whole: Floats = view(table.whole)
        self.loaded: Ints = ints(3)
        self.at: Floats = floats(6)

    def load(self, a: int, b: int, c: int) -> None:
        self.loaded[0], self.loaded[1], self.loaded[2] = a, b, c
        for slot in range(3):
            site = self.loaded[slot]
            self.at[2 * slot] = 0.0 if site == NONE else self.sites.high[2 * site]
            self.at[2 * slot + 1] = 0.0 if site == NONE else self.sites.high[2 * site + 1]

    def interval(self, form: int) -> tuple[float, float]:
        k = 6 * form
        return filters.form_interval(
            self.nearest[k], self.nearest[k + 1], self.nearest[k + 2],
            self.nearest[k + 3], self.nearest[k + 4], self.nearest[k + 5],
            self.at[0], self.at[1], self.at[2], self.at[3], self.at[4], self.at[5],
        )  # fmt: skip

    def numerator(self, form: int) -> Ball:
        """Enclose the value times `denominator(form)`."""
        total, is_first = (0.0, 0.0, 0.0), True
        for slot in range(3):
            site, across, up = (
                self.loaded[slot],
                self.whole[7 * form + 2 * slot],
                self.whole[7 * form + 2 * slot + 1],
            )
            if site != NONE and (across != 0.0 or up != 0.0):
                x, y = self.sites.ball(2 * site), self.sites.ball(2 * site + 1)
                term = balls.dot((across, 0.0, 0.0), (up, 0.0, 0.0), x, y)
                total, is_first = term if is_first else balls.add(total, term), False
        return total

    def denominator(self, form: int) -> Ball:
        return self.whole[7 * form + 6], 0.0, 0.0

    def value(self, form: int) -> Rational:
        total, coefficients = mpq(0), self.exact[form]
        for slot in range(3):
            if self.loaded[slot] != NONE:
                x, y = self.sites.point(self.loaded[slot])
                total += coefficients[2 * slot] * x + coefficients[2 * slot + 1] * y
        return total

    def sign_of(self, form: int) -> int:
        lower, upper = self.interval(form)
        if lower > 0.0 or upper < 0.0:
            self.sites.counts[LINEAR + FLOAT] += 1
            return 1 if lower > 0.0 else -1
        answer, stage = balls.sign(self.numerator(form)), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            answer, stage = sign(self.value(form)), EXACT
        self.sites.counts[LINEAR + stage] += 1
        return answer
