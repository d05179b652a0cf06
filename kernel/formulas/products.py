"""A whole form as instructions on long integers, most of which are a·b ± c·d."""

from collections import Counter

from ..arithmetic.operations import ADD, CONSTANT, DIFFERENCE, INPUT, MULTIPLY, SIGN, SUBTRACT
from .tapes import Formula

Instruction = tuple[int, int, int, int, int]

ZERO, ONE, FIRST = 0, 1, 2  # registers; instruction k writes register FIRST + k
WORD = 1 << 60


def instructions(formula: Formula) -> tuple[list[Instruction], list[int]]:
    """Return them, and the outputs' registers. ADD and SUBTRACT take two pairs of factors."""
    uses = Counter(each for step in formula.steps if step[0] > CONSTANT for each in step[1:])
    uses.update(2 * formula.outputs)
    code: list[Instruction] = []
    factors: list[tuple[int, int]] = []  # for each step, two registers whose product it is

    def written(operation: int, a: int, b: int = 0, c: int = 0, d: int = 0) -> int:
        code.append((operation, a, b, c, d))
        return FIRST + len(code) - 1

    def register(step: int) -> int:
        if factors[step][1] != ONE:
            factors[step] = written(ADD, *factors[step], ZERO, ZERO), ONE
        return factors[step][0]

    def whole(value: int) -> int:
        words = []
        while abs(value) >= WORD:
            value, low = divmod(value, WORD)
            words.append(low)
        found = written(CONSTANT, value)
        for low in reversed(words):
            found = written(ADD, found, written(CONSTANT, WORD), written(CONSTANT, low), ONE)
        return found

    for at, (operation, a, b) in enumerate(formula.steps):
        if operation == MULTIPLY:
            factors.append((register(a), register(b)))
        elif operation in (ADD, SUBTRACT):
            factors.append((written(operation, *factors[a], *factors[b]), ONE))
        elif operation == CONSTANT:
            factors.append((whole(int(formula.constants[a])), ONE))
        else:
            assert operation in (INPUT, DIFFERENCE, SIGN)
            factors.append((written(operation, register(a) if operation == SIGN else a, b), ONE))
        if uses[at] > 1:
            register(at)
    return code, [factors[each][0] for each in formula.outputs]
