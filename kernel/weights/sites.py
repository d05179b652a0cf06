"""Numbered sites with weights."""

from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.numbers import Point, Rational
from ..arrays import FloatArray, IndexArray
from ..formulas.programs import Program
from ..formulas.tapes import results
from ..sites.frames import Frame
from ..sites.numbered import Sites


class WeightedSites:
    """`sites` are their places. The `table` has those, then their weights, and then the unit."""

    def __init__(self, frame: Frame) -> None:
        self.count = len(frame.high) // 2
        self.table, self.sites = Sites(frame), Sites(frame.rows(slice(self.count)))

    def taken(self, chosen: IndexArray) -> "WeightedSites":
        rows = np.concatenate([chosen, chosen + self.count, [2 * self.count]], dtype=np.int32)
        frame = self.table.frame
        return WeightedSites(frame.take(rows, frame.keys.take(rows, axis=0)))

    def weight_keys(self) -> FloatArray:
        keys: FloatArray = self.table.frame.keys[self.count : 2 * self.count, 1]
        return keys

    def counts(self) -> list[int]:
        return list(np.add(self.table.counts, self.sites.counts).tolist())

    def choose(self, argument: int, site: int) -> None:
        """Let a site be an argument of the next formula."""
        self.table.machine.place(2 * argument, site)
        self.table.machine.place(2 * argument + 1, self.count + site)

    def choose_three(self, p: int, q: int, r: int) -> None:
        """The unit follows them, unless a fourth is chosen."""
        self.choose(0, p)
        self.choose(1, q)
        self.choose(2, r)
        self.table.machine.place(6, 2 * self.count)

    def second_part(self, site: int) -> Rational:
        """Return a site's w, in the input's scale."""
        return self._given(self.count + site)[1]

    def unit(self) -> Rational:
        return self._given(2 * self.count)[0]

    def _given(self, row: int) -> Point:
        (x, y), scale = self.table.point(row), self.table.frame.scale
        return x / scale, y / scale

    def nearest(self, program: Program, triples: IndexArray) -> FloatArray:
        """Round the point that a formula gives for each triple; NaN where in doubt."""
        rows = np.full((len(triples), 7), 2 * self.count, np.int32)
        rows[:, :6:2], rows[:, 1::2] = triples, triples + self.count
        return self.table.nearest_points(program, rows)

    def exactly(self, program: Program, triple: Any) -> list[Any]:
        """The same for one triple, as rationals or Reals."""
        rows = [row for site in triple for row in (site, self.count + site)] + [2 * self.count]
        return results(program.formula, [value for row in rows for value in self._given(row)], mpq)
