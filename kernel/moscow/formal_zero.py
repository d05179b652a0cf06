"""Is an expression in radii and angles zero as a formula?

Radii are rewritten over the roots of coprime numbers, and angles over π and the arguments of
coprime Gaussian integers, so that no linear relation is left among them. A formula that then
cancels is zero. One that does not is not zero if π is its only angle, since π is transcendental.
With other angles that would take Schanuel's conjecture, so the caller must be ready to give up.
"""

from collections.abc import Iterable
from functools import reduce
from itertools import combinations
from operator import or_
from typing import Any

import gmpy2
from gmpy2 import gcd, mpfr, mpq, mpz

from ..arithmetic.numbers import Rational
from ..arithmetic.precisions import precise_intervals, working_precision
from ..errors import Undecided
from ..stages import UNCERTAIN

PRECISION_CAP = 4096  # bits, beyond a multiple of the input's own
FIELD = 16  # bits for each variable's exponent in a packed monomial

Polynomial = dict[int, Rational]
Fraction = tuple[Polynomial, tuple[int, ...]]  # a numerator, and numbered divisors
Gaussian = tuple[Rational, Rational]


def coprime_base(numbers: Iterable[Rational]) -> list[Rational]:
    """Return pairwise coprime numbers above 1, of whose powers each given number is a product."""
    base: list[Rational] = []
    pending = [each for each in numbers if each > 1]
    while pending:
        number = pending.pop()
        other = next((each for each in base if gcd(each, number) > 1), None)
        if other is None:
            base.append(number)
        else:
            base.remove(other)
            common = gcd(other, number)
            pending += [each for each in (common, other // common, number // common) if each > 1]
    return base


def _gaussian_gcd(a: Gaussian, b: Gaussian) -> Gaussian:
    while any(b):
        norm = b[0] * b[0] + b[1] * b[1]
        x, y = (
            (2 * each + norm) // (2 * norm)
            for each in (a[0] * b[0] + a[1] * b[1], a[1] * b[0] - a[0] * b[1])
        )
        a, b = b, (a[0] - x * b[0] + y * b[1], a[1] - x * b[1] - y * b[0])
    return a


def argument(z: Gaussian) -> Any:
    return gmpy2.atan2(*(mpfr(each, max(mpz(each).bit_length(), 2)) for each in z[::-1]))


def _sum(a: Polynomial, b: Polynomial, times: Rational = 1) -> Polynomial:
    total = dict(a)
    for monomial, coefficient in b.items():
        if found := total.pop(monomial, 0) + times * coefficient:
            total[monomial] = found
    return total


def _less(factors: tuple[int, ...], others: tuple[int, ...]) -> tuple[int, ...]:
    """Take away each of the others once, if it is there."""
    left = list(factors)
    for each in others:
        if each in left:
            left.remove(each)
    return tuple(left)


class _Ring:
    """Polynomials in π, some arguments and some square roots. No root is ever squared."""

    def __init__(self, leaves: list[Any]) -> None:
        self.variables: list[tuple[str, Any]] = [("pi", None)]
        self.squares: dict[int, Polynomial] = {}  # by the monomial of a root
        self.squared = 0  # the bits of all their squares
        self.nested: list[int] = []  # roots of polynomials, which need not be independent
        self.values: dict[int, Fraction] = {}
        self.divisors: list[Polynomial] = []
        squares = [leaf.operands[0] for leaf in leaves if leaf.operation == "radius"]
        self.radicals = {
            base: {0: mpq(gmpy2.isqrt(base))}
            if gmpy2.is_square(base)
            else self.root({0: mpq(base)})
            for base in coprime_base(each.numerator * each.denominator for each in squares)
        }
        directions = {leaf.operands for leaf in leaves if leaf.operation == "angle"}
        self.angles = self._angles(sorted(directions))

    def variable(self, kind: str, meaning: Any) -> int:
        self.variables.append((kind, meaning))
        return 1 << FIELD * (len(self.variables) - 1)

    def root(self, square: Polynomial, nested: bool = False) -> Polynomial:
        known = next((each for each, other in self.squares.items() if other == square), None)
        if known is None:
            known = self.variable("root", square)
            self.squares[known] = square
            self.squared |= 2 * known
            if nested:
                self.nested.append(known)
        return {known: mpq(1)}

    def _angles(self, directions: list[Gaussian]) -> dict[Gaussian, Polynomial]:
        norms = {z: gmpy2.remove(z[0] * z[0] + z[1] * z[1], 2)[0] for z in directions}
        # A prime of two norms divides their cross product just if they share its Gaussian factor.
        shared = [
            gcd(norms[z], norms[w], z[0] * w[1] - z[1] * w[0])
            for z, w in combinations(directions, 2)
        ]
        angles: dict[Gaussian, Polynomial] = {z: {} for z in directions}
        with working_precision(128):
            rests = {z: argument(z) + (2 * gmpy2.const_pi() if z[1] < 0 else 0) for z in directions}
            for base in coprime_base([*norms.values(), *shared]):
                first, *_ = users = [z for z in directions if norms[z] % base == 0]
                factor = _gaussian_gcd(first, (base, 0))
                monomial = self.variable("argument", factor)
                for z in users:
                    same = (z[0] * first[1] - z[1] * first[0]) % base == 0
                    times = gmpy2.remove(norms[z], base)[1] * (1 if same else -1)
                    angles[z][monomial] = mpq(times)
                    rests[z] -= times * argument(factor)
            # What is left is a unit times a power of 1 + i: a whole number of eighths of a turn.
            return {
                z: _sum(angles[z], {1: mpq(round(4 * rests[z] / gmpy2.const_pi()), 4)})
                for z in directions
            }

    def product(self, a: Polynomial, b: Polynomial) -> Polynomial:
        total: Polynomial = {}
        for first, coefficient in a.items():
            for second, other in b.items():
                total[first + second] = total.get(first + second, 0) + coefficient * other
        return self.reduced(total)

    def reduced(self, value: Polynomial) -> Polynomial:
        """Replace each squared root, and drop what has cancelled."""
        present = reduce(or_, value, 0)
        for root, square in reversed(self.squares.items()) if present & self.squared else ():
            if present & 2 * root:
                squared = {
                    each - 2 * root: value.pop(each) for each in list(value) if each & 2 * root
                }
                rest = self.product(self.reduced(squared), square)
                return _sum(self.reduced(value), rest)
        return {monomial: coefficient for monomial, coefficient in value.items() if coefficient}

    def fraction(self, node: Any) -> Fraction:
        if id(node) not in self.values:
            is_leaf = not hasattr(node.operands and node.operands[0], "operands")
            self.values[id(node)] = (self._leaf(node), ()) if is_leaf else self._combined(node)
        return self.values[id(node)]

    def _leaf(self, node: Any) -> Polynomial:
        operation, operands = node.operation, node.operands
        if operation in ("number", "epsilon"):
            return {0: operands[0]} if operation == "number" and operands[0] else {}
        if operation in ("pi", "angle"):
            return self.angles[operands] if operands else {1: mpq(1)}
        whole, value = (
            operands[0].numerator * operands[0].denominator,
            {0: mpq(1, operands[0].denominator)},
        )
        for base, root in self.radicals.items():
            pairs, odd = divmod(gmpy2.remove(whole, base)[1], 2)
            value = self.product(_sum({}, value, base**pairs), root if odd else {0: 1})
        return value

    def _times(self, value: Polynomial, factors: tuple[int, ...]) -> Polynomial:
        for factor in factors:
            value = self.product(value, self.divisors[factor])
        return value

    def _combined(self, node: Any) -> Fraction:
        (a, below), (b, other_below) = (
            self.fraction(node.operands[0]),
            self.fraction(node.operands[-1]),
        )
        if node.operation == "root":
            return self.root(a, nested=True), below
        if node.operation == "multiply":
            return self.product(a, b), below + other_below
        if node.operation == "divide":
            a, below = self._times(a, _less(other_below, below)), _less(below, other_below)
            if list(b) == [0]:
                return _sum({}, a, 1 / mpq(b[0])), below
            # Divisors that differ by a constant factor count as one.
            lead = mpq(b[max(b)])
            b = _sum({}, b, 1 / lead)
            if b not in self.divisors:
                self.divisors.append(b)
            return _sum({}, a, 1 / lead), (*below, self.divisors.index(b))
        a, b = self._times(a, _less(other_below, below)), self._times(b, _less(below, other_below))
        return _sum(a, b, 1 if node.operation == "add" else -1), below + _less(other_below, below)

    def is_zero(self, value: Polynomial) -> bool:
        for root in reversed(self.nested):
            if b := {each - root: factor for each, factor in value.items() if each & root}:
                a = {each: factor for each, factor in value.items() if not each & root}
                norm = _sum(
                    self.product(a, a), self.product(self.product(b, b), self.squares[root]), -1
                )
                # With a² = b²·root² and a not zero, b is not zero either, so both signs are found.
                return self.is_zero(norm) and (self.is_zero(a) or self.sign(a) != self.sign(b))
        return not value

    def sign(self, value: Polynomial) -> int:
        """Return the sign of a polynomial that is not zero as a formula."""
        bits = 128
        while self.only_pi() or bits <= 256 * PRECISION_CAP:
            with working_precision(bits):
                intervals = precise_intervals(bits)
                if (answer := intervals.sign(self.interval(value, intervals))) != UNCERTAIN:
                    return int(answer)
            bits *= 2
        raise Undecided("a tie is neither proved nor refuted")

    def interval(self, value: Polynomial, intervals: Any) -> Any:
        total, known = intervals.around(mpfr(0)), {}
        for monomial, coefficient in value.items():
            term = intervals.around(mpfr(coefficient))
            for at, (kind, meaning) in enumerate(self.variables):
                if exponent := monomial >> FIELD * at & (1 << FIELD) - 1:
                    if at not in known and kind == "root":
                        known[at] = intervals.root(self.interval(meaning, intervals), 2)
                    elif at not in known:
                        known[at] = intervals.around(argument(meaning) if at else gmpy2.const_pi())
                    term = intervals.multiply(term, intervals.power(known[at], exponent))
            total = intervals.add(total, term)
        return total

    def only_pi(self) -> bool:
        return all(kind != "argument" for kind, _ in self.variables)


def is_formally_zero(expression: Any) -> tuple[bool, bool]:
    """Return whether it cancels, and whether that test is conclusive."""
    nodes, pending = {id(expression): expression}, [expression]
    for node in pending:
        for operand in node.operands:
            if hasattr(operand, "operands") and id(operand) not in nodes:
                nodes[id(operand)] = operand
                pending.append(operand)
    leaves = [node for node in pending if node.operation in ("radius", "angle", "number")]
    ring = _Ring(leaves)
    return ring.is_zero(ring.fraction(expression)[0]), ring.only_pi()
