"""Any formula: each kind of step keeps its stage's promise, so by induction every formula does.

The steps' bounds are shown for all operands. That each machine hands each step its own operands is
shown on symbols, on a formula in which every kind of step occurs.
"""

import math
import re
from dataclasses import replace
from functools import partial
from itertools import product
from types import SimpleNamespace
from typing import Any

import sympy

from exactsweep.kernel.arithmetic.operations import ADD, MAGNITUDE, MULTIPLY, ROOT, SIGN, SUBTRACT
from exactsweep.kernel.arithmetic.reals import root, signum
from exactsweep.kernel.formulas.tapes import Formula, operate, results, written_down
from exactsweep.kernel.stages import UNCERTAIN

from .prove_balls import SYMBOLIC_BALLS
from .prove_distances import INTERVALS
from .registry import Load, proves, require
from .symbolic import require_equal
from .tracing import ETA, RING, Bound, Trace, Traced, U, at_most

INPUTS = sympy.symbols("a b c", positive=True)
LONG = 3**90  # a constant of several words


def polynomial(a: Any, b: Any, c: Any) -> Any:
    shared = (a - b) * c
    return shared * (shared + 5) - ((c - a) * b - LONG * a) * c + (shared - b * b) * -7


def with_abs(a: Any, b: Any, c: Any) -> Any:
    return abs(polynomial(a, b, c)) / 3 - abs(c - b)


def with_everything(a: Any, b: Any, c: Any) -> Any:
    return with_abs(a, b, c) / (b + c) - square_root(a * c + b)


def square_root(value: Any) -> Any:
    return sympy.sqrt(value) if isinstance(value, sympy.Expr) else root(value, 2)


def exactly(value: Any) -> Any:
    return sympy.Rational(str(value))


def on_symbols(formula: Formula, inputs: Any, sign: Any = sympy.sign) -> list[Any]:
    def step(operation: int, a: Any, b: Any) -> Any:
        own = {ROOT: lambda: sympy.root(a, b), SIGN: lambda: sign(a)}
        return own[operation]() if operation in own else operate(operation, a, b)

    return results(formula, inputs, exactly, step)


def holds_for_all_counts(slack: Bound, counts: list[Bound], most: int) -> bool:
    """A term with a count in it is dropped if it helps, and taken at its largest if not."""
    worst = RING(0)
    for term, factor in RING(slack).terms():
        part = RING({term: factor})
        if factor < 0 or not any(part.degree(each) for each in counts):
            worst += part.subs([(each, most) for each in counts])
    return at_most(0, worst)


STEPS = "leaf", "constant", "total", "difference", "product", "roundings", "error_bound"


@proves(*(f"formulas.filters.{name}" for name in (*STEPS, "factor_for")))
def each_step_of_a_polynomial_stays_within_its_count(load: Load) -> None:
    # A fused operation leaves out a rounding, and the model allows each rounding to be zero.
    filters, trace = load("formulas.filters"), Trace([], may_overflow=True)
    most, (j, k) = filters.MOST_ROUNDINGS, (trace.input().size for _ in range(2))

    def operand(count: Bound) -> tuple[Traced, Traced]:
        value, size = trace.input(), replace(trace.input(), nonnegative=True)
        error = count * U * size.size
        return replace(value, error=error, size=size.size + error, floor=RING(0)), size

    def require_kept(found: Any, ideal: Any, count: Any) -> None:
        value, size = found
        require(value.ideal == ideal and size.nonnegative, "it is that step")
        for slack in (
            count * U * size.floor - value.error,
            (1 + count * U) * size.floor - value.size,
        ):
            require(holds_for_all_counts(slack, [j, k], most), "the count covers the step")

    rounded = trace.input(U)
    require_kept(filters.leaf(rounded), rounded.ideal, filters.LEAF_ROUNDINGS)
    nearest = replace(rounded, error=rounded.error + ETA)
    require_kept(filters.constant(nearest), rounded.ideal, filters.LEAF_ROUNDINGS)
    a, b, c = operand(j), operand(k), operand(j)
    count = filters.roundings(MULTIPLY, j, k)
    require_kept(filters.product(*a, *b, filters.TINY), a[0].ideal * b[0].ideal, count)
    for operation, step in ((ADD, filters.total), (SUBTRACT, filters.difference)):
        # What holds with one count holds with a greater one, so both may have the greater.
        more = {filters.roundings(operation, *pair) - max(pair) for pair in product((2, 9), (2, 9))}
        require_kept(step(*a, *c), operate(operation, a[0].ideal, c[0].ideal), j + min(more))
    require(filters.roundings(MAGNITUDE, 9, 9) >= 9, "abs adds no error")

    for count in (2, most):  # the factor is linear in the count
        require(filters.factor_for(count) >= (count + 1) * U, "the factor is this")
    require(filters.factor_for(most + 1) == math.inf, "a longer formula has no filter")
    factor = replace(trace.input(), floor=(j + 1) * U, nonnegative=True)
    bound = filters.error_bound(a[1], factor)
    require(holds_for_all_counts(bound.floor - a[0].error, [j], most), "the bound covers the error")


@proves(*(f"formulas.filters.{name}" for name in (*STEPS, "sign")))
def an_overflow_in_a_polynomial_decides_nothing(load: Load) -> None:
    filters, odd = load("formulas.filters"), (math.inf, math.nan)
    for step, bad, other in product(
        (filters.total, filters.difference, partial(filters.product, tiny=0.0)),
        odd,
        (0.0, 1.0, *odd),
    ):
        for found in (step(bad, bad, other, other), step(other, other, bad, bad)):
            require(not any(map(math.isfinite, found)), "it spreads to the result")
    for value, bound in product([-2, -1, 0, 0.5, 1, 2, -math.inf, *odd], [0, 1, *odd]):
        block = SimpleNamespace(enclosure=lambda _, found=(value, bound): found)
        answer = filters.PolynomialFilter.sign(block, 0)
        is_clear = math.isfinite(value) and abs(answer) == 1 and answer * value > bound
        require(answer == UNCERTAIN or is_clear, "the sign is certain")


@proves(
    *(f"formulas.filters.{name}" for name in ("run", "_fill", "enclosure", "error_factor", "signs"))
)
def the_filter_and_its_c_do_those_steps(load: Load) -> None:
    filters, formula = load("formulas.filters"), written_down(with_abs, 1, 1, 1)
    filters.floats = lambda count: [None] * count
    rows = [INPUTS[::-1], INPUTS, INPUTS[1:] + INPUTS[:1]]
    columns = [SimpleNamespace(values=each) for each in zip(*rows, strict=True)]
    block = filters.PolynomialFilter(formula, columns, 2)
    steps = {
        ADD: filters.total,
        SUBTRACT: filters.difference,
        MULTIPLY: partial(filters.product, tiny=filters.TINY),
    }

    def step(operation: int, a: Any, b: Any) -> Any:
        if len(a) == 1 == len(b) and operation == SUBTRACT:
            return (a[0] - b[0]), abs(a[0] - b[0]), filters.LEAF_ROUNDINGS
        a, b = ((*filters.leaf(*x), filters.LEAF_ROUNDINGS) if len(x) == 1 else x for x in (a, b))
        found = steps[operation](*a[:2], *b[:2]) if operation in steps else (abs(a[0]), a[1])
        return *found, filters.roundings(operation, a[2], b[2])

    def constant(value: Any) -> Any:
        return *filters.constant(float(value)), filters.LEAF_ROUNDINGS

    found = [None] * 3
    block.sign = lambda row: (UNCERTAIN, block.enclosure(row))[row]
    require(block.signs(found, 1, 2) == 1 and found[:2] == [None, UNCERTAIN], "doubts are counted")
    for row, inputs in enumerate(rows[1:]):
        ((value, size, count),) = results(formula, [(each,) for each in inputs], constant, step)
        meant = value, filters.error_bound(size, filters.factor_for(count))
        require(block.enclosure(row) == meant, "each step has its own operands")
    require(found[2] == meant, "each row has its own answer")

    names: dict[str, Any] = dict(zip("abc", rows[2], strict=True), f_abs=abs)
    *lines, above, below = load("formulas.c_source")._filter(formula, "f", "abc")
    for name, text in re.findall(r"(\w+) = ([^,;]+)", " ".join(lines)):
        names[name] = eval(text, names)
    last = f"v{formula.outputs[0]}_"
    require((names[last], names["bound_"]) == meant, "the C has the same value and bound")
    require(f"({last} > bound_ && {last} <= DBL_MAX) return 1" in above, "it is clear of it")
    require(f"({last} < -bound_ && {last} >= -DBL_MAX) return -1" in below, "or else below")


def symbolic_enclosure(load: Load, formula: Formula) -> Any:
    """Each interval is its true value, and a radius that says only whether it is exact."""
    more = {"around": lambda value: (value, 1), "sign": lambda _: 1}
    intervals = SimpleNamespace(**vars(INTERVALS) | more)
    return load("formulas.enclosures").Enclosure(intervals, formula, list, exactly)


@proves(
    *(
        f"formulas.enclosures.{name}"
        for name in ("run", "resume", "held", "_set", "load", "_gap", "_of_one")
    )
)
def an_enclosure_does_each_step_in_interval_arithmetic(load: Load) -> None:
    formula = written_down(with_everything, 1, 1, 1)
    enclosure, radius = symbolic_enclosure(load, formula), sympy.Symbol("radius")
    for at, each in enumerate(INPUTS):
        enclosure.load(at, (each, 1))
    require_equal(
        enclosure.run(formula.outputs[0])[0], with_everything(*INPUTS), "it is the formula"
    )
    enclosure.intervals.around, enclosure.intervals.subtract = (lambda x: x), (lambda *x: x)
    for radii in product((0.0, 1.0), repeat=2):
        a, b = zip(INPUTS, radii, strict=False)
        meant = (a, b) if any(radii) else a[0] - b[0]
        require(enclosure._gap(a, b) == meant, "only exact operands are rounded just once")
    x = INPUTS[0] - 1, radius
    require(enclosure._of_one(MAGNITUDE, x, 0) == (abs(x[0]), radius), "|t| has the radius of t")
    for sign, meant in ((1, (1.0, 0.0)), (-1, (-1.0, 0.0)), (UNCERTAIN, (0.0, 1.0))):
        enclosure.intervals.sign = lambda _, sign=sign: sign
        require(enclosure._of_one(SIGN, x, 0) == meant, "a sign in doubt is from -1 to 1")
        is_open = enclosure._of_one(ROOT, x, 3)[1] == math.inf
        require(is_open == (sign != 1), "a radicand that may be negative decides nothing")


@proves(
    *(f"formulas.programs.{name}" for name in ("run_limbs", "on_rationals")),
    "formulas.products.instructions",
    "formulas.rewriting.homogeneous",
)
def the_finer_stages_do_the_same_steps(load: Load) -> None:
    programs, unit = load("formulas.programs"), sympy.Symbol("unit", positive=True)
    programs.instructions = load("formulas.products").instructions
    programs.homogeneous = load("formulas.rewriting").homogeneous
    programs.ints = programs.floats = lambda count: [None] * count
    programs.ZERO_AND_ONE, programs.sign = (0, 1), sympy.sign

    def signed(a: Any, b: Any, c: Any) -> Any:
        return polynomial(a, b, c) * signum((a - b) * c)

    def whole(value: Any) -> Any:
        require(not isinstance(value, int) or abs(value) < 2**62, "a constant fits in a word")
        return value

    coordinates, machine = [*INPUTS, 1, 0], programs.Machine(5)
    machine.places = list(range(5))
    limbs = SimpleNamespace(
        begin=lambda site: None,
        whole=whole,
        sign=sympy.sign,
        difference=lambda i, j: unit * (coordinates[i] - coordinates[j]),
        dot=lambda a, b, c, d: a * c + b * d,
        cross=lambda a, b, c, d: a * d - b * c,
    )
    program = programs.Program(formula := written_down(signed, 1, 1, 1))
    machine.run_limbs(program, limbs)
    meant = on_symbols(formula, INPUTS)[0]
    require_equal(machine.number(program, 0), unit**4 * meant, "limbs have it, in one unit")

    for function in (signed, lambda a, b, c: with_abs(a, b, c) / c):
        program = programs.Program(formula := written_down(function, 1, 1, 1))
        program.constants = list(map(exactly, program.constants))
        found = program.on_rationals(INPUTS)[program.output]
        require_equal(found, on_symbols(formula, INPUTS)[0], "rationals have it")


@proves("arithmetic.balls.step", *(f"formulas.programs.{name}_balls" for name in ("load", "run")))
def balls_do_the_same_steps_in_each_row(load: Load) -> None:
    programs, balls = load("formulas.programs"), load("arithmetic.balls")
    programs.balls, programs.floats = balls, lambda count: [None] * count
    # Each part of a ball goes through the formula by itself, so that none can be mislaid.
    for name, operation in vars(SYMBOLIC_BALLS).items():
        setattr(balls, name, lambda *each, operation=operation: tuple(map(operation, *each)))

    def formula(a: Any, b: Any, c: Any) -> Any:
        return (a * b - square_root(a + c)) / (b - c) * 3

    program, machine = programs.Program(written_down(formula, 1, 1, 1)), programs.Machine(0)
    program.constant_balls, inputs = [3, 3, 3], sympy.symbols("v:27")
    machine.load_balls(program, inputs, 1, 2)
    first = machine.run_balls(program, 2)
    for row, found in enumerate((first, machine.ball(2 * program.output + 1)), 1):
        for part in range(3):
            meant = formula(*inputs[9 * row + part : 9 * row + 9 : 3])
            require_equal(found[part], meant, "balls have it")
    steps_beyond = (ROOT, 3), (ROOT, 99), (SIGN, 0), (SIGN, 2), (MAGNITUDE, 0), (MAGNITUDE, 2)
    for (operation, degree), sign in product(steps_beyond, (-1, 0, 1, UNCERTAIN)):
        balls.sign, steps = lambda _, sign=sign: sign, list(inputs)
        balls.step(operation, steps, 2, 0, degree, 1)
        is_known = operation == SIGN and sign != UNCERTAIN
        meant = [sign, 0, 0] if is_known else [0, 0, math.inf]
        require(steps[6:9] == meant, "what balls cannot do is left unbounded")


def known_sign(value: Any) -> int:
    signs = {sympy.sign(each) for each in sympy.expand(value).as_coefficients_dict().values()}
    require(len(signs) == 1, "the case fixes the sign")
    return int(signs.pop())


@proves(*(f"formulas.rewriting.{name}" for name in ("signed", "sign", "_signed_square", "operate")))
def clearing_a_root_or_a_quotient_keeps_the_sign(load: Load) -> None:
    # Roots are taken out one at a time, the last first, so x, y and c stand for any elements.
    whole_form, (u, v, r) = load("formulas.rewriting").whole_form, INPUTS
    with_root = whole_form(written_down(lambda x, y, c: x + y * root(c, 2), 1, 1, 1))
    for u, v, r in product(*((0, each) for each in INPUTS)):
        for (x, y), s, t in product(
            (((u + v) * r, u), (u * r, u + v), (u + v * r, v)), (1, -1), (1, -1)
        ):
            value, guard = on_symbols(with_root, (s * x, t * y, r * r), known_sign)
            require(known_sign(value) == known_sign(s * x + t * y * r), "it has that sign")
            require(guard == r * r, "the radicand is the guard")
    with_quotient = whole_form(written_down(lambda x, y, z: abs(x / y) - z / y / 3, 1, 1, 1))
    for signs in product((-1, 0, 1), repeat=3):
        x, y, z = (s * each for s, each in zip(signs, INPUTS, strict=True))
        value, *guards = on_symbols(with_quotient, (x, y, z), known_sign)
        require(min(guards) < 0 if y == 0 else min(guards) >= 0, "a guard finds a zero divisor")
        if y != 0 and (x, z) != (0, 0):
            require(sympy.cancel(value / (abs(x / y) - z / y / 3)).is_positive, "it is a multiple")


@proves(*(f"arithmetic.towers.{name}" for name in ("add", "subtract", "multiply", "combine")))
def a_tower_has_the_arithmetic_of_its_roots(load: Load) -> None:
    tower = load("arithmetic.towers").Tower(lambda each: each == 0, 10**6)
    _, first, second, a, b, c, *factors = sympy.ring("first, second, a, b, c, v:8", sympy.ZZ)
    tower.radicands = [{0: a}, {0: b, 1: c}]
    relations = [first**2 - a, second**2 - b - c * first]
    x, y, one = dict(enumerate(factors[:4])), dict(enumerate(factors[4:])), {0: a**0}

    def value(element: Any) -> Any:
        return sum(each * first ** (k & 1) * second ** (k >> 1) for k, each in element.items())

    def is_zero(number: Any) -> bool:
        return not sympy.reduced(
            number.as_expr(),
            [each.as_expr() for each in relations],
            second.as_expr(),
            first.as_expr(),
        )[1]

    for operation in (ADD, SUBTRACT, MULTIPLY):
        for lower in (one, {1: a}):
            above, below = map(value, tower.combine(operation, (x, one), (y, lower)))
            scaled = value(x) * (1 if operation == MULTIPLY else value(lower))
            meant = operate(operation, scaled, value(y))
            require(is_zero(above * value(lower) - meant * below), "it is that operation")


@proves("formulas.tapes._folded", "formulas.rewriting.derivative")
def folding_and_differentiating_keep_the_meaning(load: Load) -> None:
    def folded(a: Any, b: Any, c: Any) -> Any:
        plain = (a - c) - (b - c), (c - a) - (c - b), a * b - b * a, 0 * a, 1 * a, b * 1, a / 1
        return sum(
            each * 10**k for k, each in enumerate((*plain, 0 + c, c - 0, 0 - c, 1 / c, b / 4))
        )

    formula = load("formulas.tapes").written_down(folded, 1, 1, 1)
    require_equal(on_symbols(formula, INPUTS)[0], folded(*INPUTS), "each fold keeps the value")
    slope = load("formulas.rewriting").derivative(written_down(polynomial, 1, 1, 1), (0, 2))
    meant = polynomial(*INPUTS).diff(INPUTS[0]) + polynomial(*INPUTS).diff(INPUTS[2])
    require_equal(on_symbols(slope, INPUTS)[0], meant, "it is the derivative")
