"""A formula as a list of steps, written down by running it on terms instead of numbers."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq

from ..arithmetic.computed import OPERATORS, Computed, evaluated, spelled_out
from ..arithmetic.definitions import Exactly
from ..arithmetic.numbers import Rational
from ..arithmetic.operations import (
    ADD,
    CONSTANT,
    DIFFERENCE,
    DIVIDE,
    INPUT,
    MAGNITUDE,
    MULTIPLY,
    ROOT,
    SIGN,
    SUBTRACT,
)
from ..arithmetic.reals import Real, definition_of, power, root, signum, to_exact, whole_exponent
from ..errors import InputError, ZeroDivisorError

Step = tuple[int, int, int]  # an operation, and the steps or the inputs that are its operands


class Formula(NamedTuple):
    """The leaves come first, then the constants, and then each other step after its operands."""

    inputs: int
    steps: tuple[Step, ...]
    constants: tuple[Rational, ...]
    outputs: tuple[int, ...]
    degree: int | None  # None if it has a quotient, a root or a sign
    lines: dict[int, str]  # where each of those was written

    def has(self, *operations: int) -> bool:
        return any(step[0] in operations for step in self.steps)

    def count_of(self, *operations: int) -> int:
        return sum(step[0] in operations for step in self.steps)


class Term:
    """A value in a formula. Two are the same only if they are the same step."""

    __slots__ = ("degrees", "index", "is_total", "tape", "value")

    def __init__(self, tape: "Tape", degrees: tuple[int, int], is_total: bool) -> None:
        self.tape, self.index = tape, len(tape.steps)
        self.degrees = degrees  # at most, of its numerator and its denominator
        self.is_total = is_total  # it has no divisor and no radicand that could be refused
        self.value: Rational | None = None  # if it is a constant

    def __add__(self, other: Any) -> "Term":
        return self.tape.apply(ADD, self, other)

    def __radd__(self, other: Any) -> "Term":
        return self.tape.apply(ADD, other, self)

    def __sub__(self, other: Any) -> "Term":
        return self.tape.apply(SUBTRACT, self, other)

    def __rsub__(self, other: Any) -> "Term":
        return self.tape.apply(SUBTRACT, other, self)

    def __mul__(self, other: Any) -> "Term":
        return self.tape.apply(MULTIPLY, self, other)

    def __rmul__(self, other: Any) -> "Term":
        return self.tape.apply(MULTIPLY, other, self)

    def __truediv__(self, other: Any) -> "Term":
        return self.tape.apply(DIVIDE, self, other)

    def __rtruediv__(self, other: Any) -> "Term":
        return self.tape.apply(DIVIDE, other, self)

    def __neg__(self) -> "Term":
        return 0 - self

    def __pos__(self) -> "Term":
        return self

    def __abs__(self) -> "Term":
        return self.tape.apply(MAGNITUDE, self, self)

    def __pow__(self, exponent: Any) -> Any:
        return power(self, whole_exponent(exponent))

    def __repr__(self) -> str:
        return "<a value in a formula>"


root.register(Term, lambda term, degree: term.tape.apply(ROOT, term, degree))
signum.register(Term, lambda term: term.tape.apply(SIGN, term, term))


class Tape:
    """Whatever is worked out twice becomes one step, and what is plain is folded away."""

    kind = Term

    def __init__(self, inputs: int) -> None:
        self.steps: list[Step] = []
        self.terms: list[Term] = []
        self.known: dict[Step, Term] = {}
        self.constants: dict[Rational, int] = {}
        self.lines: dict[int, str] = {}
        self.inputs = [self._step((INPUT, at, at), (1, 0), True) for at in range(inputs)]

    def _step(self, step: Step, degrees: tuple[int, int], is_total: bool) -> Term:
        if step not in self.known:
            term = self.known[step] = self.kind(self, degrees, is_total)
            self.steps.append(step)
            self.terms.append(term)
            self.note(term)
        return self.known[step]

    def note(self, term: Term) -> None:
        """Hear of a new step."""

    def constant(self, value: Rational) -> Term:
        at = self.constants.setdefault(value, len(self.constants))
        term = self._step((CONSTANT, at, at), (0, 0), True)
        term.value = mpq(value)
        return term

    def term(self, value: Any) -> Term:
        if isinstance(value, Term):
            if value.tape is not self:
                raise InputError("it uses a value that was kept from another formula")
            return value
        exact = value if type(value) is int else to_exact(value)
        if not isinstance(exact, Real):
            return self.constant(exact)
        own = spelled_out(definition_of(exact))
        found: Term = evaluated(
            own.nodes() if isinstance(own, Computed) else [(None, own, 0)], self._leaf, root
        )
        return found

    def _leaf(self, leaf: Any) -> Term:
        if not isinstance(leaf, Exactly):
            raise InputError("a constant must be made of radicals; make this one an argument")
        return self.constant(leaf.value)

    def apply(self, operation: int, first: Any, second: Any) -> Term:
        a = self.term(first)
        if operation == ROOT:
            return self._step((ROOT, a.index, second), a.degrees, False)
        b = self.term(second)
        if (folded := self._folded(operation, a, b)) is not None:
            return folded
        (n, d), (m, e) = a.degrees, b.degrees[::-1] if operation == DIVIDE else b.degrees
        if operation in (ADD, SUBTRACT):
            degrees = max(n + e, m + d), d + e
        else:
            degrees = {MAGNITUDE: (n, d), SIGN: (0, 0)}.get(operation, (n + m, d + e))
        i, j = sorted((a.index, b.index)) if operation in (ADD, MULTIPLY) else (a.index, b.index)
        is_leaf = operation == SUBTRACT and max(i, j) < len(self.inputs)
        is_total = a.is_total and b.is_total and operation != DIVIDE
        return self._step((DIFFERENCE if is_leaf else operation, i, j), degrees, is_total)

    def _folded(self, operation: int, a: Term, b: Term) -> Term | None:
        if operation == DIVIDE and b.value is not None:
            if not b.value:
                raise ZeroDivisorError("a divisor is zero")
            return self.apply(MULTIPLY, a, self.constant(1 / b.value))
        if a.value is not None and b.value is not None:
            return self.constant(operate(operation, a.value, b.value))
        if operation == SUBTRACT and a is b and a.is_total:
            return self.constant(0)
        (kind, i, j), (other_kind, k, m) = self.steps[a.index], self.steps[b.index]
        if operation == SUBTRACT and kind == other_kind == DIFFERENCE and j == m:
            return self.inputs[i] - self.inputs[k]
        for own, other in ((b, a), (a, b)) if operation in (ADD, MULTIPLY) else ((b, a),):
            if operation in (ADD, SUBTRACT, MULTIPLY) and own.value == int(operation == MULTIPLY):
                return other
            if operation == MULTIPLY and own.value == 0 and other.is_total:
                return own
        return None

    def formula(self, *results: Any) -> Formula:
        """Keep the steps that the results need."""
        outputs = [self.term(each) for each in results]
        needed = {each.index for each in outputs}
        for at in range(max(needed), -1, -1):
            operation, a, b = self.steps[at]
            if at in needed and operation > CONSTANT:
                needed |= {a} if operation == ROOT else {a, b}
        kept = sorted(needed, key=lambda at: (min(self.steps[at][0], ADD), at))
        place = {old: new for new, old in enumerate(kept)}
        steps, constants = [], list[Any]()
        for old in kept:
            operation, a, b = self.steps[old]
            if operation == CONSTANT:
                a = b = len(constants)
                constants.append(self.terms[old].value)
            elif operation > CONSTANT:
                a, b = place[a], b if operation == ROOT else place[b]
            steps.append((operation, a, b))
        is_continuous = outputs[0].is_total and all(step[0] != SIGN for step in steps)
        return Formula(
            len(self.inputs),
            tuple(steps),
            tuple(constants),
            tuple(place[each.index] for each in outputs),
            outputs[0].degrees[0] if is_continuous else None,
            {place[at]: line for at, line in self.lines.items() if at in place},
        )


def operate(operation: int, a: Any, b: Any) -> Any:
    """Do one step on rationals, Reals or terms."""
    if operation in OPERATORS:
        return OPERATORS[operation](a, b)
    return root(a, b) if operation == ROOT else abs(a) if operation == MAGNITUDE else signum(a)


def replayed(
    formula: Formula,
    inputs: Sequence[Any],
    constant: Callable[[Rational], Any],
    operate: Callable[[int, Any, Any], Any] = operate,
) -> Iterator[Any]:
    """Yield each step's value, in any arithmetic."""
    values: list[Any] = []
    for operation, a, b in formula.steps:
        if operation == INPUT:
            values.append(inputs[a])
        elif operation == DIFFERENCE:
            values.append(operate(SUBTRACT, inputs[a], inputs[b]))
        elif operation == CONSTANT:
            values.append(constant(formula.constants[a]))
        else:
            values.append(operate(operation, values[a], b if operation == ROOT else values[b]))
        yield values[-1]


def results(formula: Formula, *how: Any) -> list[Any]:
    values = list(replayed(formula, *how))
    return [values[at] for at in formula.outputs]


def value_of(formula: Formula, inputs: Sequence[Any]) -> Any:
    """Return the exact value, or raise an error that names the line."""
    values = []
    try:
        for value in replayed(formula, inputs, mpq):
            values.append(value)
    except (ZeroDivisionError, InputError) as error:
        line = formula.lines.get(len(values), "in a formula")
        if isinstance(error, ZeroDivisionError):
            remedy = "test its sign first, or multiply it out"
            raise ZeroDivisorError(f"{line}: a divisor is zero; {remedy}") from None
        raise InputError(f"{line}: {error}; test its sign first") from None
    return values[formula.outputs[0]]


def grouped(values: Sequence[Any], dimensions: Sequence[int]) -> list[Any]:
    """Share a flat list out among the arguments. One of dimension 1 is a plain number."""
    rest = iter(values)
    return [
        next(rest) if size == 1 else tuple(next(rest) for _ in range(size)) for size in dimensions
    ]


def written_down(function: Callable[..., Any], *dimensions: int) -> Formula:
    """Trace one of our own functions, which may have several results."""
    tape = Tape(sum(dimensions))
    found = function(*grouped(tape.inputs, dimensions))
    return tape.formula(*(found if isinstance(found, tuple) else (found,)))
