"""Inputs on which any formula is zero or nearly so, found from its signs and values alone.

A row is the flat list of all the arguments' coordinates.
"""

import math
import random
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...kernel.errors import InputError
from ...kernel.formulas.predicate import Predicate
from ...kernel.formulas.tapes import grouped
from .close_calls import spread
from .domains import Limits

Row = list[Any]

BORDER, NEAREST, TIE, EXTREME = "near a zero", "nearest to a zero", "rounded tie", "extreme zero"
TRIES = 40
EASY_MARGIN = 2.0**40  # times the error bound of doubles, so that float32 is right too


class NearZeros:
    """A second coordinate has the domain's bounds for y, and any other has those for x."""

    def __init__(self, predicate: Predicate, limits: Limits) -> None:
        self.predicate, self.limits, self.type = predicate, limits, limits.type
        self.dimensions = predicate.dimensions
        self.is_used = np.arange(max(self.dimensions)) < np.array(self.dimensions)[:, None]
        self.axes: list[int] = np.nonzero(self.is_used)[1].tolist()
        self.count = len(self.axes)

    def rounded(self, row: Row) -> Row:
        return [
            self.limits.nearest(v, axis == 1) + 0 for v, axis in zip(row, self.axes, strict=True)
        ]

    def array(self, row: Row) -> NDArray[Any]:
        points = np.zeros(self.is_used.shape, self.limits.dtype)
        points[self.is_used] = self.rounded(row)
        return points

    def sign(self, row: Row) -> Any:
        """Return None where the formula has no value."""
        with suppress(InputError):
            return self.predicate(*grouped(row, self.dimensions))
        return None

    def allows(self, points: NDArray[Any]) -> bool:
        row = points[self.is_used].tolist()
        places = [each for each in grouped(row, self.dimensions) if isinstance(each, tuple)]
        has_twins = len(set(places)) < len(places) and not self.limits.domain.duplicates
        return self.rounded(row) == row and not has_twins and self.sign(row) is not None

    def kinds(self, with_extremes: bool) -> list[str]:
        return [BORDER, BORDER, NEAREST, TIE] + [EXTREME] * (
            with_extremes and not self.type.is_whole
        )

    def row(self, kind: str, rng: random.Random) -> Row:
        if kind == EXTREME:
            low, high = (math.frexp(end)[1] for end in (self.type.finest, self.type.greatest))
            exponent = rng.choice([low + 20, high - 12]) // rng.randint(
                1, self.predicate.degree or 4
            )
            scale = Fraction(2) ** (exponent + rng.randint(-20, 10))
            return [Fraction(each) * scale for each in self.row(rng.choice([BORDER, TIE]), rng)]
        row = self._moved_tie(rng) if kind == TIE else self._border(rng)
        if kind == NEAREST:
            with suppress(InputError, ArithmeticError):
                return self._polished(row)
        at, reach = rng.randrange(self.count), rng.choice([0, 0, 1, 2, 2 ** rng.randrange(12)])
        row[at] += rng.randint(-reach, reach) * self.type.step(row[at])
        return row

    def _placed(self, row: Row, size: Any) -> Row:
        """Scale numbers from -1 to 1, and move them into the bounds if they would be outside."""
        found = []
        for value, axis in zip(row, self.axes, strict=True):
            low, high = (Fraction(ends[axis == 1]) for ends in (self.limits.low, self.limits.high))
            half = min(Fraction(size), (high - low) / 2)
            found.append(min(max(Fraction(0), low + half), high - half) + half * Fraction(value))
        return found

    def _size(self, rng: random.Random) -> Any:
        bits = self.type.bits
        return (
            2 ** rng.choice([bits, rng.randint(3, bits)])
            if self.type.is_whole
            else 2 ** rng.choice([0, 0, 4, rng.randint(-10, 20)])
        )

    def _any_row(self, rng: random.Random, size: Any) -> Row:
        is_even = rng.random() < 0.5
        shares = [
            rng.uniform(-1, 1) * (1 if is_even else 2.0 ** -rng.randrange(6)) for _ in self.axes
        ]
        return self.rounded(self._placed(shares, size))

    def _border(self, rng: random.Random) -> Row:
        """Find two rows of different signs, and close in on a place between them."""
        row = self._any_row(rng, size := self._size(rng))
        for attempt in range(TRIES):
            other = self._any_row(rng, size if 2 * attempt < TRIES else self._size(rng))
            if (own := self.sign(row)) is None:
                row = other
            elif self.sign(other) != own:
                for at in rng.sample(range(self.count), self.count):
                    near, row[at] = row[at], other[at]
                    if self.sign(row) != own:
                        return self._bisected(row, at, near, own)
        return self._moved_tie(rng)  # it may touch zero without crossing it

    def _bisected(self, row: Row, at: int, near: Any, own: int) -> Row:
        far = row[at]
        for _ in range(3 * self.type.bits):
            row[at] = (
                (near + far) // 2 if self.type.is_whole else self.type.nearest(near / 2 + far / 2)
            )
            if row[at] in (near, far):
                break
            near, far = (row[at], far) if self.sign(row) == own else (near, row[at])
        row[at] = near
        return row

    def _value(self, row: Row) -> Any:
        return self.predicate.explain(*grouped(row, self.dimensions)).exact

    def _polished(self, row: Row) -> Row:
        """Move several coordinates by last places whose effects nearly cancel the value.

        Euclid's algorithm on the effects gives ever finer moves, until the formula's bend shows.
        """
        steps, value = [self.type.step(each) for each in row], self._value(row)
        moves = []
        for at, unit in enumerate(np.eye(self.count, dtype=int).astype(object)):
            moved = [*row[:at], row[at] + steps[at], *row[at + 1 :]]
            moves.append((float(self._value(moved) - value), unit))
        best, rest, total = (abs(value), row), float(value), np.zeros(self.count, object)
        for turn in range(6 * TRIES):
            moves = sorted((each for each in moves if each[0]), key=lambda each: -abs(each[0]))
            if len(moves) < 2 or not math.isfinite(rest + moves[0][0]):
                break
            (large, way), (small, other_way) = moves[:2]
            times, taken = round(large / small), round(rest / large)
            moves[0] = large - times * small, way - times * other_way
            rest, total = rest - taken * large, total - taken * way
            if turn % 8 == 7:
                tried = self.rounded([v + k * s for v, k, s in zip(row, total, steps, strict=True)])
                if (size := abs(self._value(tried))) > 256 * best[0]:
                    break
                best = min(best, (size, tried))
        return best[1]

    def _tie(self, rng: random.Random) -> Row:
        """Return small whole numbers, as varied as any on which the formula was found zero."""
        reach = rng.randint(1, 5)
        least = rng.choice([0, -reach])
        rows = [rng.choices(range(least, reach + 1), k=self.count) for _ in range(TRIES)]
        ties = [row for row in rows if self.sign(row) == 0]
        return max(
            ties or rows, key=lambda row: len({*grouped(row, self.dimensions)}) + len({*row})
        )

    def _moved_tie(self, rng: random.Random) -> Row:
        """Scale and shift a tie as far as it stays one, and round it."""
        tie, size = self._tie(rng), self._size(rng)
        unit = Fraction(rng.choice([0.1, 1 / 3, spread(rng)]) % 1) / 10
        shifts = [Fraction(rng.choice([0, rng.uniform(-0.5, 0.5)])) for _ in self.is_used[0]]
        sizes = [size for size in self.dimensions for _ in range(size)]
        for axes in (len(shifts), 2, 0):  # a third coordinate may be a weight
            row = [
                value * unit + shifts[axis] * (axis < axes and dimension > 1)
                for value, axis, dimension in zip(tie, self.axes, sizes, strict=True)
            ]
            if self.sign(row := self._placed(row, size)) == 0:
                return self.rounded(row)
        return self.rounded(tie)

    def short_ties(self) -> Iterator[Row]:
        """Yield ties in tenths, which no float holds."""
        rng = random.Random(0)
        for _ in range(0 if self.type.is_whole else 200):
            yield [each / 10 for each in self._tie(rng)]

    def easy_rows(self) -> list[Row]:
        """Return one of each sign, in small numbers and far from zero, if there are such."""
        rng, found = random.Random(0), {}
        for _ in range(TRIES):
            row = self.rounded(self._placed([rng.randint(-8, 8) / 8 for _ in self.axes], 8))
            if self.allows(self.array(row)):
                said = self.predicate.explain(*grouped(row, self.dimensions))
                if abs(said.value) > EASY_MARGIN * said.bound:
                    found[said.sign] = row
        return list(found.values())
