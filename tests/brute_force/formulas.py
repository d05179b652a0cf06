"""Random formulas as Python text, and their signs by Fractions or by mpmath."""

import math
from fractions import Fraction

import mpmath

BITS = 12_000  # the least nonzero value of these formulas is far above 2^-(BITS / 2)
CONSTANTS = ["2", "3", "-1", "F(1, 3)", "F(0.1)", "F(7, 2)", "10**20"]
NUMBERS = {
    "lattice": lambda rng: float(rng.randrange(-2, 3)),
    "tenths": lambda rng: 0.1 * rng.randrange(-3, 4),
    "last places": lambda rng: 1 + rng.randrange(-2, 3) * 2.0**-52,
    "subnormal": lambda rng: 5e-324 * rng.randrange(-3, 4),
    "underflow": lambda rng: 0.1 * rng.randrange(-3, 4) * 2.0**-350,
    "overflow": lambda rng: 0.1 * rng.randrange(-3, 4) * 2.0**1020,
    "mixed": lambda rng: (
        rng.choice([0.0, 5e-324, 1e-160, 1.0, 3e150, 1.7e308]) * rng.choice([1, -1])
    ),
    "spread": lambda rng: math.ldexp(rng.uniform(-1, 1), rng.randrange(-40, 40)),
}


def plain_sign(value):
    return Fraction((value > 0) - (value < 0))


class RandomFormula:
    """`extras` are among "abs", "sign", "/" and "sqrt"."""

    def __init__(self, rng, extras=(), depth=3):
        self.rng, self.extras = rng, extras
        self.dimensions = [rng.randint(1, 3) for _ in range(rng.randint(1, 3))]
        self.names = "uvw"[: len(self.dimensions)]
        self.inputs = [
            name if size == 1 else f"{name}[{axis}]"
            for name, size in zip(self.names, self.dimensions, strict=True)
            for axis in range(size)
        ]
        self.text = self.term(depth)
        if rng.random() < 0.6:  # the same with two inputs swapped, which ties where they are equal
            first, second = rng.choice(self.inputs), rng.choice(self.inputs)
            self.text += " - " + "@".join(self.text.split(first, 1)).replace("@", second)

    def term(self, depth):
        rng = self.rng
        if depth == 0:
            first, second = rng.choices(self.inputs, k=2)
            leaves = [first, f"({first} - {second})", f"K({rng.choice(CONSTANTS)})"]
            return rng.choices(leaves, [3, 3, 1])[0]
        operation, first = rng.choice([*"++--***", "**", *self.extras]), self.term(depth - 1)
        if operation == "sqrt":
            return f"root({rng.choice(['', 'abs', 'abs'])}({first}))"
        if operation in ("abs", "sign", "**"):
            return f"({first} ** 2)" if operation == "**" else f"{operation}({first})"
        return f"({first} {operation} {self.term(rng.randrange(depth))})"

    def function(self, root=None, constant=lambda value: value, sign=plain_sign):
        names = {"root": root, "F": Fraction, "K": lambda value: constant(Fraction(value))}
        names["sign"] = sign
        return eval(f"lambda {', '.join(self.names)}: {self.text}", names)

    def grouped(self, row):
        rest = iter(row)
        return [next(rest) if n == 1 else [next(rest) for _ in range(n)] for n in self.dimensions]

    def row(self, number):
        return [number(self.rng) for _ in self.inputs]

    def sign(self, row):
        """Return None if it has no value."""
        try:
            value = self.function()(*self.grouped(map(Fraction, row)))
        except ZeroDivisionError:
            return None
        return (value > 0) - (value < 0)

    def sign_with_roots(self, row):
        with mpmath.workprec(BITS):
            try:
                value = self.function(Rough.root, Rough)(
                    *self.grouped(map(Rough, map(Fraction, row)))
                )
            except ArithmeticError:
                return None
            return int(mpmath.sign(value.value))

    def perturbed_sign(self, row, ranks):
        """Really move the points, which are small and whole. Each move is a power of the last."""
        keys = [
            (rank, axis)
            for rank, n in zip(ranks, self.dimensions, strict=True)
            for axis in range(n)
        ]
        greatest_first = sorted(set(keys), reverse=True)
        base = (
            self.function(constant=lambda _: Degree(0))(*self.grouped([Degree(1)] * len(row))).value
            + 1
        )
        if base ** len(greatest_first) > 1500:
            return None
        moves = [Fraction(1, 2 ** (300 * base ** greatest_first.index(key))) for key in keys]
        return self.sign([Fraction(value) + move for value, move in zip(row, moves, strict=True)])


class Degree:
    def __init__(self, value):
        self.value = value

    def __add__(self, other):
        return Degree(max(self.value, other.value))

    __sub__ = __add__

    def __mul__(self, other):
        return Degree(self.value + other.value)

    def __pow__(self, exponent):
        return Degree(self.value * exponent)


class Rough:
    """An mpmath number, in which a sum that cancels half of the bits is zero."""

    def __init__(self, value):
        self.value = (
            mpmath.mpf(value.numerator) / value.denominator
            if isinstance(value, Fraction)
            else value
        )

    def __add__(self, other):
        total = self.value + other.value
        return Rough(total * (abs(total) > mpmath.ldexp(abs(self.value), -BITS // 2)))

    def __sub__(self, other):
        return self + Rough(-other.value)

    def __mul__(self, other):
        return Rough(self.value * other.value)

    def __truediv__(self, other):
        return Rough(self.value / other.value)

    def __pow__(self, exponent):
        return Rough(self.value**exponent)

    def __abs__(self):
        return Rough(abs(self.value))

    def root(self):
        if self.value < 0:
            raise ArithmeticError
        return Rough(mpmath.sqrt(self.value))
