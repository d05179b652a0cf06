"""Turns sympy's expressions into the steps of a `Tape`."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

from gmpy2 import mpq

from ..arithmetic.numbers import Rational
from ..errors import InputError, excerpt

ADD, MULTIPLY, DIVIDE, POWER, ROOT, MAGNITUDE, SIGN = range(7)  # as in filters.py
MAX_EXPONENT = 1600  # in its numerator; its denominator is at most MAX_ROOT
MAX_ROOT = 100


class Steps:
    """Whatever two outputs share is worked out once."""

    def __init__(self, outputs: Sequence[Any], x: Any, y: Any) -> None:
        found = {
            mpq(1),
            *(mpq(n.p, n.q) for each in outputs for n in each.atoms() if n.is_Rational),
        }
        self.constants: list[Rational] = sorted(found)
        self.code: list[int] = []
        self.known: dict[Any, int] = {x: 0, y: 1}
        self.outputs = [self._register(each) for each in outputs]

    def _step(self, *step: int) -> int:
        if step not in self.known:
            self.known[step] = 2 + len(self.constants) + len(self.code) // 3
            self.code += step
        return self.known[step]

    def _register(self, term: Any) -> int:
        if term not in self.known:
            self.known[term] = self._new_register(term)
        return self.known[term]

    def _new_register(self, term: Any) -> int:
        if term.is_Rational:
            return 2 + self.constants.index(mpq(term.p, term.q))
        if term.is_Add or term.is_Mul:
            operation = ADD if term.is_Add else MULTIPLY
            return reduce(lambda a, b: self._step(operation, a, b), map(self._register, term.args))
        if term.is_Pow and term.exp.is_Rational:
            return self._power(self._register(term.base), term.exp.p, term.exp.q)
        if (name := type(term).__name__) in ("Abs", "sign"):
            return self._step(MAGNITUDE if name == "Abs" else SIGN, self._register(term.args[0]), 0)
        raise InputError(f"it has {excerpt(str(term))}, which is none of + - * / ** abs and sqrt")

    def _power(self, base: int, top: int, bottom: int) -> int:
        if abs(top) > MAX_EXPONENT or bottom > MAX_ROOT:
            raise InputError(
                f"an exponent must be a ratio of at most {MAX_EXPONENT} to at most {MAX_ROOT}; "
                "the float 1/3 is none, so write Fraction(1, 3)"
            )
        base = self._step(ROOT, base, bottom) if bottom > 1 else base
        base = self._step(POWER, base, abs(top)) if abs(top) > 1 else base
        return base if top > 0 else self._step(DIVIDE, 2 + self.constants.index(1), base)
