"""The signs of a formula's results on numbered sites, by the cheapest stage that is sure."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..arithmetic import balls
from ..arithmetic.intervals import Interval
from ..arithmetic.operations import DIFFERENCE, INPUT
from ..arithmetic.precisions import intervals
from ..arrays import Floats, Ints, ints, view
from ..formulas import enclosures
from ..formulas.evaluation import rough_enclosure
from ..formulas.programs import Program, flat
from ..formulas.tapes import Formula
from ..stages import DOUBLE_DOUBLE, FLOAT, SYMMETRY, UNCERTAIN
from .numbered import Sites

SLOTS = 61


class Memory:
    """The signs of one formula of differences. On a lattice, the same few come again and again."""

    def __init__(self, program: Program) -> None:
        assert not program.formula.has(INPUT)
        self.program, self.width = program, program.formula.count_of(DIFFERENCE)
        table = np.full((SLOTS + 1) * self.width, np.nan)
        self.leaves: Floats = view(table)  # for each slot, after those of the current question
        self.bits: Ints = view(table.view(np.int64))
        self.signs: Ints = ints(SLOTS + 1)

    def slot(self, sites: Sites) -> int:
        """Return where the answer on the chosen sites belongs, or 0 if doubles cannot name them."""
        digest = 0
        for at in range(self.width):
            i, j = self.program.code[3 * at + 1], self.program.code[3 * at + 2]
            gap = sites.ball_difference(sites.machine.places[i], sites.machine.places[j])
            if gap[1] != 0.0 or gap[2] != 0.0:
                return 0
            self.leaves[at] = gap[0]
            digest = (31 * digest + (self.bits[at] >> 32)) & 0xFFFFFFFFFF
        return 1 + digest % SLOTS

    def recall(self, slot: int) -> int:
        for at in range(self.width):
            if slot == 0 or self.leaves[slot * self.width + at] != self.leaves[at]:
                return UNCERTAIN
        return self.signs[slot]

    def keep(self, slot: int, sign: int) -> None:
        self.signs[slot] = sign
        for at in range(self.width):
            self.leaves[slot * self.width + at] = self.leaves[at]


class Question:
    """Its arguments are those chosen in the sites' machine. No radicand may be negative.

    The intervals are worked out only as far as the result that is asked for.
    """

    def __init__(self, sites: Sites, formula: Formula, exact: Callable[[int], Program]) -> None:
        """`exact` gives the program for one result."""
        self.sites, self.exact, self.done = sites, exact, 0
        self.enclosure: enclosures.Enclosure = rough_enclosure(formula)
        self.enclosure.doubts_radicands = False
        self.outputs: Ints = flat([formula.outputs])
        self.memories: list[Any] = [None] * len(formula.outputs)

    def ask(self) -> None:
        """Take the sites that are now chosen."""
        self.done = 0
        for at in range(self.enclosure.inputs):
            place = self.sites.machine.places[at]
            if self.sites.doubles:
                self.enclosure.load(at, (self.sites.high[place], 0.0))
            else:
                self.enclosure.load(at, self.sites.interval(place))

    def enclose(self, result: int) -> Interval:
        if self.outputs[result] >= self.done:
            self.enclosure.resume(self.done, self.outputs[result])
            self.done = self.outputs[result] + 1
        return self.enclosure.held(self.outputs[result])

    def sign(self, result: int, counter: int) -> int:
        answer = intervals.sign(self.enclose(result))
        if answer == UNCERTAIN:
            return self.close_sign(result, counter)
        self.sites.counts[counter + FLOAT] += 1
        return answer

    def close_sign(self, result: int, counter: int) -> int:
        """Clearing a root makes the limbs slow, so balls go first."""
        if self.memories[result] is None:
            self.memories[result] = Memory(self.exact(result))
        memory: Memory = self.memories[result]
        slot = memory.slot(self.sites)
        answer, stage = memory.recall(slot), SYMMETRY
        if answer == UNCERTAIN and memory.program.has_roots:
            answer, stage = balls.sign(self.sites.enclose(memory.program)), DOUBLE_DOUBLE
        if answer == UNCERTAIN:
            answer = self.sites.decide(memory.program, counter)
        else:
            self.sites.counts[counter + stage] += 1
        memory.keep(slot, answer)
        return answer
