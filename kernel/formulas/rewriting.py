"""Formulas that are derived from a formula."""

from collections.abc import Collection
from typing import Any

from ..arithmetic.numbers import Rational
from ..arithmetic.operations import ADD, DIVIDE, MAGNITUDE, MULTIPLY, ROOT, SIGN, SUBTRACT
from ..arithmetic.reals import power, signum
from ..arithmetic.towers import Element, Quotient, TooLargeError, Tower
from .tapes import Formula, Tape, Term, operate, results

BUDGET = 20_000  # products, beyond which Reals are quicker


class _Clearing:
    """Works on quotients of elements whose coefficients are terms. Each denominator is positive."""

    def __init__(self, inputs: int) -> None:
        self.tape = Tape(inputs)
        self.tower = Tower(lambda term: term.value == 0, BUDGET)
        self.one = self.tape.constant(1)
        self.guards: list[Term] = []

    def constant(self, value: Rational) -> Quotient:
        above, below = (self.tape.constant(each) for each in (value.numerator, value.denominator))
        return self.tower.element(above), {0: below}

    def signed(self, element: Element) -> Any:
        """Return a term of the same sign. Since t·|t| rises, x + y√c has that of x|x| + y|y|c."""
        if not any(element):
            return element.get(0, self.tape.constant(0))
        bit = max(element).bit_length() - 1
        x = {roots: each for roots, each in element.items() if not roots >> bit}
        y = {roots ^ 1 << bit: each for roots, each in element.items() if roots >> bit}
        rest = self.tower.multiply(self._signed_square(y), self.tower.radicands[bit])
        return self.signed(self.tower.add(self._signed_square(x), rest))

    def sign(self, element: Element) -> Element:
        return self.tower.element(signum(self.signed(element)))

    def _signed_square(self, element: Element) -> Element:
        return self.tower.multiply(self.sign(element), self.tower.multiply(element, element))

    def operate(self, operation: int, a: Quotient, b: Any) -> Quotient:
        multiply = self.tower.multiply
        if operation == ROOT:
            if b != 2:
                raise TooLargeError
            self.guards.append(self.signed(a[0]))
            return self.tower.root(multiply(*a), self.one), a[1]
        if operation == MAGNITUDE:
            return multiply(self.sign(a[0]), a[0]), a[1]
        if operation == SIGN:
            return self.sign(a[0]), {0: self.one}
        above, below = self.tower.combine(operation, a, b)
        if operation != DIVIDE:
            return above, below
        side = self.sign(b[0])
        self.guards.append(self.signed(multiply(side, side)) - 1)
        return multiply(side, above), multiply(side, below)


def whole_form(formula: Formula) -> Formula | None:
    """Return one of the same sign that has only whole constants, + - * and signs, if it is small.

    Its further outputs are *guards*. If one is negative, a divisor was zero or a radicand negative.
    """
    is_whole = all(each.denominator == 1 for each in formula.constants)
    if is_whole and not formula.has(DIVIDE, ROOT, MAGNITUDE):
        return formula
    clearing = _Clearing(formula.inputs)
    clearing.tower.budget += 4 * len(formula.steps)
    inputs = [({0: each}, {0: clearing.one}) for each in clearing.tape.inputs]
    try:
        value = results(formula, inputs, clearing.constant, clearing.operate)[0]
        return clearing.tape.formula(clearing.signed(value[0]), *clearing.guards)
    except TooLargeError:
        return None


def homogeneous(formula: Formula) -> Formula:
    """Give a whole form one more input, which stands for 1, so that each sum has one degree."""
    tape = Tape(formula.inputs + 1)

    def raised(term: Term, degree: int) -> Any:
        missing = degree - term.degrees[0]
        return term * power(tape.inputs[-1], missing) if missing else term

    def level(operation: int, a: Term, b: Term) -> Any:
        if operation in (ADD, SUBTRACT):
            degree = max(a.degrees[0], b.degrees[0])
            a, b = raised(a, degree), raised(b, degree)
        return operate(operation, a, b)

    return tape.formula(*results(formula, tape.inputs, tape.constant, level))


def is_homogeneous(formula: Formula) -> bool:
    """Tell whether it is plain that scaling all the inputs keeps its sign."""

    def degree(operation: int, a: Any, b: Any) -> Any:
        if operation == ROOT:
            return (a or 0.0) / b
        if operation in (ADD, SUBTRACT):
            return b if a is None else a if b is None or a == b else float("nan")
        a, b = a or 0.0, b or 0.0
        return {MULTIPLY: a + b, DIVIDE: a - b, MAGNITUDE: a, SIGN: 0.0 * a}[operation]

    if any(operation == ROOT and b != 2 for operation, _, b in formula.steps):
        return False  # other degrees are not exact in doubles
    found = results(formula, [1.0] * formula.inputs, lambda value: 0.0 if value else None, degree)
    return bool(found[0] == found[0])


def derivative(formula: Formula, moved: Collection[int]) -> Formula:
    """Differentiate a polynomial along the direction in which some inputs grow together."""
    tape = Tape(formula.inputs)

    def with_slope(operation: int, a: Any, b: Any) -> tuple[Term, Term]:
        is_product = operation == MULTIPLY
        slope = a[1] * b[0] + a[0] * b[1] if is_product else operate(operation, a[1], b[1])
        return operate(operation, a[0], b[0]), slope

    inputs = [(each, tape.constant(int(at in moved))) for at, each in enumerate(tape.inputs)]
    found = results(formula, inputs, lambda c: (tape.constant(c), tape.constant(0)), with_slope)
    return tape.formula(found[0][1])
