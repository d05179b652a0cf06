"""Simulation of simplicity for a polynomial (Edelsbrunner and Mücke 1990; Yap 1990).

Expanded in the infinitesimals, the formula's coefficients are its derivatives, up to positive
factors. They are taken in order of size, and the first that is not zero gives the sign.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .evaluation import Caller, with_evaluator
from .programs import Program
from .rewriting import derivative
from .tapes import Formula

Group = tuple[int, ...]  # the inputs that move by one infinitesimal
Powers = tuple[Group, ...]  # sorted, and each as often as its power
Pattern = tuple[int, ...]  # for each argument, how many have a lesser rank


class Perturbation:
    """Coefficients are derived when first needed, and kept."""

    def __init__(self, formula: Formula, dimensions: tuple[int, ...]) -> None:
        self.dimensions = dimensions
        self.derivatives: dict[Powers, Formula | None] = {(): formula}
        self.callers: dict[Powers, Caller] = {}
        self.known: dict[Pattern, dict[int, Caller]] = {}

    def _groups(self, pattern: Pattern) -> list[Group]:
        """Return them from the least move to the greatest."""
        groups: dict[tuple[int, int], Group] = {}
        starts = accumulate(self.dimensions, initial=0)
        for rank, dimension, start in zip(pattern, self.dimensions, starts, strict=False):
            for axis in range(dimension):
                groups[rank, axis] = (*groups.get((rank, axis), ()), start + axis)
        return [groups[key] for key in sorted(groups)]

    def _terms(self, powers: Powers, groups: Sequence[Group]) -> Iterator[Powers]:
        """Yield the terms that are not plainly zero. The least move's power changes slowest."""
        if not groups:
            yield powers
            return
        while (formula := self.derivatives[powers]) is not None:
            yield from self._terms(powers, groups[1:])
            powers = tuple(sorted((*powers, groups[0])))
            if powers not in self.derivatives:
                slope = derivative(formula, groups[0])
                is_zero = len(slope.steps) == 1 and slope.constants == (0,)
                self.derivatives[powers] = None if is_zero else slope

    def coefficients(self, pattern: Pattern) -> Iterator[Caller]:
        known, done = self.known.setdefault(pattern, {}), 0
        while done in known:
            yield known[done]
            done += 1
        terms = islice(self._terms((), self._groups(pattern)), done + 1, None)
        for at, powers in enumerate(terms, done):
            if powers not in self.callers:
                formula: Any = self.derivatives[powers]
                self.callers[powers] = Caller(Program(formula), self.dimensions)
            known[at] = self.callers[powers]
            yield known[at]

    def sign(self, arguments: Sequence[Any], ranks: Sequence[Any]) -> int:
        """Take one row in the usual forms, on which the formula is zero."""
        ordered = sorted(ranks)
        for coefficient in self.coefficients(tuple(map(ordered.index, ranks))):
            if answer := coefficient(*arguments):
                return int(answer)
        return 0

    def signs(self, inputs: list[NDArray[Any]], ranks: list[NDArray[Any]]) -> NDArray[np.int8]:
        """The same for columns. Each rank is (n, d), in lexicographic order."""
        found, patterns = np.zeros(len(inputs[0]), np.int8), lesser_counts(ranks)
        order = np.lexsort(patterns.T)
        changes = np.flatnonzero(np.diff(patterns[order], axis=0).any(axis=1)) + 1
        for rows in np.split(order, changes):
            for coefficient in self.coefficients(tuple(patterns[rows[0]].tolist())):
                chosen = [column[rows] for column in inputs]
                found[rows] = with_evaluator(coefficient, lambda each: each.signs(chosen))  # noqa: B023
                if not len(rows := rows[found[rows] == 0]):
                    break
        return found


def lesser_counts(keys: list[NDArray[Any]]) -> NDArray[np.int16]:
    """Return, for each row and each key, how many of the others come before it, as tuples do."""
    counts = np.zeros((len(keys[0]), len(keys)), np.int16)
    for i, first in enumerate(keys):
        for j, second in enumerate(keys[:i]):
            order = np.full(len(first), np.sign(first.shape[1] - second.shape[1]), np.int8)
            for x, y in reversed(list(zip(first.T, second.T, strict=False))):
                order = np.where(x > y, np.int8(1), np.where(x < y, np.int8(-1), order))
            counts[:, i] += order > 0
            counts[:, j] += order < 0
    return counts
