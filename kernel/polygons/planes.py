"""Planes of (x, y, t) space, and the points where three of them meet, many at a time.

A plane is a row of Python integers, for the points with x·across + y·up - t·late + form = 0:

    across, up, late | x and y of three sites, the ε of each, and M | what it was multiplied by
                     |                    FORM                      |
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import lcm, mpq
from numpy.typing import NDArray

from .pieces import Linear

Table = NDArray[Any]

ACROSS, UP, LATE, FORM = 0, 1, 2, slice(3, 13)
EPSILONS, FAR = slice(6, 9), 9  # within a form
MOST_WALLS = 3  # of a piece


class Forms(NamedTuple):
    numerators: Table  # (n, 10)
    denominators: Table  # (n,), positive


def plane(function: Linear, slot: int, late: int) -> Table:
    """Return the plane of a function of the site in a slot. If `late`, it is that site's time."""
    form = [mpq(0)] * 10
    form[2 * slot : 2 * slot + 2], form[6 + slot] = function[2:], mpq(-late)
    row = [mpq(function.z_x), mpq(function.z_y), mpq(late), *map(mpq, form), mpq(1)]
    scale = lcm(*[each.denominator for each in row])
    return np.array([int(each * scale) for each in row], object)


def far_wall() -> Table:
    """Return x = -M."""
    return np.array([1, *[0] * 11, 1, 1], object)


def _minors(a: Table, b: Table, first: int, second: int) -> Table:
    return np.asarray(a[..., first] * b[..., second] - a[..., second] * b[..., first])


def turns(a: Table, b: Table) -> Table:
    return _minors(a, b, ACROSS, UP)


def determinants(a: Table, b: Table, c: Table) -> Table:
    return np.asarray(
        a[:, LATE] * turns(b, c) + b[:, LATE] * turns(c, a) + c[:, LATE] * turns(a, b)
    )


class Meetings:
    """By Cramer's rule, each coordinate is a weighted sum of the three planes' forms."""

    def __init__(self, a: Table, b: Table, c: Table) -> None:
        determinant = determinants(a, b, c)
        self.flip = np.flatnonzero(determinant < 0)
        self.size, self.others = abs(determinant), ((b, c), (c, a), (a, b))
        self.forms = [each[:, FORM] for each in (a, b, c)]
        self.used = list(map(_used, self.forms))
        self.x_weights, self.y_weights = self._weights(LATE, UP), self._weights(ACROSS, LATE)

    def _weights(self, first: int, second: int) -> list[Table]:
        found = [_minors(p, q, first, second) for p, q in self.others]
        for weight in found:
            weight[self.flip] *= -1
        return found

    def _combined(self, weights: Iterable[Table]) -> Table:
        total = np.zeros((len(self.size), 10), object)
        for weight, form, used in zip(weights, self.forms, self.used, strict=True):
            _accumulate(total, weight, form, used)
        return total

    def x(self) -> Forms:
        return Forms(self._combined(self.x_weights), self.size)

    def y(self) -> Forms:
        return Forms(self._combined(self.y_weights), self.size)

    def t(self) -> Forms:
        return Forms(self._combined(self._weights(ACROSS, UP)), self.size)

    def heights(self, walls: Table) -> Forms:
        """Return the value of a plane that is not `late` at each point."""
        pairs = zip(self.x_weights, self.y_weights, strict=True)
        total = self._combined(walls[:, ACROSS] * x + walls[:, UP] * y for x, y in pairs)
        _accumulate(total, self.size, walls[:, FORM], _used(walls[:, FORM]))
        return Forms(total, self.size * walls[:, -1])


def _used(forms: Table) -> Table:
    return np.flatnonzero(forms.astype(bool).any(axis=0))


def _accumulate(total: Table, weights: Table, forms: Table, used: Table) -> None:
    """Most columns are zero, and an operation on long integers costs."""
    for column in used.tolist():
        term = weights * forms[:, column]
        total[:, column] = total[:, column] + term if total[:, column].any() else term
