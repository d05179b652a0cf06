"""Numbered sites with weights, and the stages by which a formula on them is decided."""

from collections.abc import Callable
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic import balls
from ..arithmetic.intervals import Interval
from ..arithmetic.numbers import Rational
from ..arithmetic.precisions import intervals
from ..arrays import FloatArray, IndexArray, Ints, floats, view
from ..formulas import enclosures
from ..formulas.evaluation import rough_enclosure
from ..formulas.programs import Program, flat
from ..formulas.tapes import results
from ..interrupts import STRIDE, heartbeat
from ..sites.frames import Frame
from ..sites.numbered import Sites
from ..stages import DOUBLE_DOUBLE, FLOAT, UNCERTAIN
from .formulas import formula_of, program_of


class WeightedSites:
    """`sites` are their places. The `table` has those, then their weights, and then the unit."""

    def __init__(self, frame: Frame) -> None:
        self.count = len(frame.high) // 2
        self.table, self.sites = Sites(frame), Sites(frame.rows(slice(self.count)))

    def taken(self, chosen: IndexArray) -> "WeightedSites":
        rows = np.concatenate([chosen, chosen + self.count, [2 * self.count]], dtype=np.int32)
        frame = self.table.frame
        return WeightedSites(frame.take(rows, frame.keys.take(rows, axis=0)))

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

    def close_sign(self, program: Program, counter: int) -> int:
        """Clearing a root makes the limbs slow, so balls go first."""
        answer = balls.sign(self.table.enclose(program)) if program.has_roots else UNCERTAIN
        if answer == UNCERTAIN:
            return self.table.decide(program, counter)
        self.table.counts[counter + DOUBLE_DOUBLE] += 1
        return answer

    def second_part(self, site: int) -> Rational:
        """Return a site's w, in the input's scale."""
        return self.table.point(self.count + site)[1] / self.table.frame.scale

    def unit(self) -> Rational:
        return self.table.point(2 * self.count)[0] / self.table.frame.scale

    def nearest(self, program: Program, triples: IndexArray) -> FloatArray:
        """Round the point that a formula gives for each triple; NaN where in doubt."""
        corners: Ints = view(triples)
        found, height = floats(2 * len(triples)), program.formula.outputs[1]
        for at in range(len(triples)):
            if at & STRIDE == 0:
                heartbeat()
            self.choose_three(corners[3 * at], corners[3 * at + 1], corners[3 * at + 2])
            found[2 * at] = self.table.unscaled(self.table.enclose(program))
            found[2 * at + 1] = self.table.unscaled(self.table.machine.ball(height))
        return np.asarray(found).reshape(-1, 2)

    def exactly(self, program: Program, triple: Any) -> list[Any]:
        """The same for one triple, as rationals or Reals."""
        rows = [row for site in triple for row in (site, self.count + site)] + [2 * self.count]
        scale = self.table.frame.scale
        inputs = [value / scale for row in rows for value in self.table.point(row)]
        return results(program.formula, inputs, mpq)


class Question:
    """A formula with several results, on the sites that are chosen. No radicand is negative.

    Its intervals are worked out only as far as the result that is asked for.
    """

    def __init__(self, weighted: WeightedSites, function: Callable[..., Any], points: int) -> None:
        self.weighted, self.table, self.function, self.points = (
            weighted,
            weighted.table,
            function,
            points,
        )
        formula = formula_of(function, points)
        self.enclosure: enclosures.Enclosure = rough_enclosure(formula)
        self.enclosure.doubts_radicands = False
        self.outputs: Ints = flat([formula.outputs])
        self.programs: list[Any] = [None] * len(formula.outputs)
        self.done = 0

    def ask(self) -> None:
        self.done = 0
        for at in range(2 * self.points):
            self.enclosure.load(at, self.table.interval(self.table.machine.places[at]))

    def enclose(self, result: int) -> Interval:
        if self.outputs[result] >= self.done:
            self.enclosure.resume(self.done, self.outputs[result])
            self.done = self.outputs[result] + 1
        return self.enclosure.held(self.outputs[result])

    def sign(self, result: int, counter: int) -> int:
        answer = intervals.sign(self.enclose(result))
        if answer != UNCERTAIN:
            self.table.counts[counter + FLOAT] += 1
            return answer
        if self.programs[result] is None:
            self.programs[result] = program_of(self.function, self.points, result)
        return self.weighted.close_sign(self.programs[result], counter)
