"""Rational linear forms in the six coordinates of three sites, and their signs."""

from typing import Any

import numpy as np
from gmpy2 import gcd, mpq
from numpy.typing import NDArray

from ..arithmetic import balls
from ..arithmetic.numbers import Rational, nearest_double, sign
from ..arrays import NONE, Floats, Ints, floats, ints, view
from ..sites.coordinates import EXACT_INTEGERS
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, EXACT, FLOAT, LINEAR, UNCERTAIN
from . import filters

Ball = tuple[float, float, float]

NOT_A_NUMBER = float("nan")
LARGEST_COEFFICIENT = 2.0**60  # that the float stage is proved for
LONG, MANY_FORMS = 2**200, 10_000  # few such forms cancel down, and trying takes long


class FormTable:
    """Numbered forms, at each precision. They depend on the metric alone."""

    def __init__(self, numerators: NDArray[Any], denominators: NDArray[Any]) -> None:
        """Take Python's integers, whose quotients are correctly rounded."""
        self.exact = numerators, denominators
        try:
            self.nearest = (numerators / denominators[:, None]).astype(float)
        except OverflowError:
            rationals = np.frompyfunc(mpq, 2, 1)(numerators, denominators[:, None])
            self.nearest = np.frompyfunc(nearest_double, 1, 1)(rationals).astype(float)
        self.nearest[abs(self.nearest) > LARGEST_COEFFICIENT] = NOT_A_NUMBER
        # Six exact doubles and their denominator, or NaN where doubles do not hold them.
        common = np.ones(len(numerators), object)
        tried = (denominators < LONG) | (len(numerators) < MANY_FORMS)
        common[tried] = np.frompyfunc(gcd, 7, 1)(denominators[tried], *numerators[tried].T)
        few = np.flatnonzero(denominators <= common * EXACT_INTEGERS)
        whole = np.column_stack([numerators[few], denominators[few]])
        whole //= np.frompyfunc(int, 1, 1)(common[few, None])
        small = (abs(whole) <= EXACT_INTEGERS).all(axis=1)
        whole = whole[small].astype(float)
        binary = np.frexp(whole[:, 6])[0] == 0.5  # a power of two divides exactly
        whole[binary] /= whole[binary, 6:]
        self.whole = np.full((len(numerators), 7), NOT_A_NUMBER)
        self.whole[few[small]] = whole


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
        total, coefficients = mpq(0), self.exact[0][form]
        for slot in range(3):
            if self.loaded[slot] != NONE:
                x, y = self.sites.point(self.loaded[slot])
                total += coefficients[2 * slot] * x + coefficients[2 * slot + 1] * y
        return mpq(total, self.exact[1][form])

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
