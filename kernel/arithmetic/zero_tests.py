"""Tells whether a computed number is zero, where intervals cannot.

Algebra finds most zeros. For the rest there is Liouville's inequality: an algebraic number of
degree D and Weil height h is zero, or at least 2^(-D·h) in size.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from gmpy2 import gcd, is_square, isqrt, mpq, mpz, remove

from .definitions import Exactly, height_bits
from .operations import ADD, ROOT, SUBTRACT
from .towers import Element, Quotient, TooLargeError, Tower

BUDGET = 100_000  # products of coefficients

# An operation and two places in the list, or a degree; or None, a definition and 0.
Node = tuple[int | None, Any, int]


class Polynomial:
    """In numbers of which nothing is known. A term is the sorted places of its factors."""

    def __init__(self, terms: dict[tuple[int, ...], Any]) -> None:
        self.terms = {term: factor for term, factor in terms.items() if factor}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial) and self.terms == other.terms

    def __neg__(self) -> "Polynomial":
        return Polynomial({term: -factor for term, factor in self.terms.items()})

    def __add__(self, other: "Polynomial") -> "Polynomial":
        sums = {term: self.terms.get(term, 0) + factor for term, factor in other.terms.items()}
        return Polynomial(self.terms | sums)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        if len(self.terms) * len(other.terms) > BUDGET:
            raise TooLargeError
        total: Counter[tuple[int, ...]] = Counter()
        for own, x in self.terms.items():
            for its, y in other.terms.items():
                total[tuple(sorted(own + its))] += x * y
        return Polynomial(total)


def coprime_basis(numbers: Iterable[Any]) -> list[Any]:
    """Return coprime non-squares whose powers give each number. Their roots are independent."""
    basis: list[Any] = []
    waiting = list(numbers)
    while waiting:
        number = mpz(waiting.pop())
        while number > 1 and is_square(number):
            number = isqrt(number)
        other = next((each for each in basis if gcd(each, number) > 1), None)
        if other is not None:
            basis.remove(other)
            shared = gcd(other, number)
            waiting += shared, remove(other, shared)[0], remove(number, shared)[0]
        elif number > 1:
            basis.append(number)
    return basis


def merged(nodes: Sequence[Node]) -> list[Node]:
    """Return the nodes with each repeated part once. The last stays last."""
    places: dict[Hashable, int] = {}
    moved: list[int] = []
    kept: list[Node] = []
    for operation, a, b in nodes:
        if operation is None:
            own = a.value if isinstance(a, Exactly) else (id(a),) if a.key is None else (a.key, 0)
            key: Hashable = None, own
        else:
            a, b = moved[a], b if operation == ROOT else moved[b]
            key = operation, a, b
        if key not in places:
            places[key] = len(kept)
            kept.append((operation, a, b))
        moved.append(places[key])
    return kept


class ZeroTest:
    """About the last of some nodes, each of which comes after its operands."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        self.nodes = merged(nodes)
        self.rational_roots = {
            at: self.nodes[a][1].value
            for at, (operation, a, b) in enumerate(self.nodes)
            if (operation, b) == (ROOT, 2) and isinstance(self.nodes[a][1], Exactly)
        }
        self.basis = coprime_basis(
            q.numerator * q.denominator for q in self.rational_roots.values()
        )
        self.has_only_radicals = all(
            isinstance(a, Exactly) for operation, a, _ in self.nodes if operation is None
        )

    def by_algebra(self) -> bool | None:
        """Tell whether it is zero, if multiplying out shows that."""
        tower = Tower(lambda coefficient: not coefficient.terms, BUDGET)
        one = Polynomial({(): mpq(1)})
        tower.radicands += ({0: Polynomial({(): mpq(each)})} for each in self.basis)
        values: list[Quotient] = []
        try:
            for at, (operation, a, b) in enumerate(self.nodes):
                if at in self.rational_roots:
                    value = self._rational_root(self.rational_roots[at]), {0: one}
                elif operation is None and isinstance(a, Exactly):
                    value = tower.element(Polynomial({(): a.value})), {0: one}
                elif (operation, b) == (ROOT, 2) and values[a][1] == {0: one}:
                    value = tower.root(values[a][0], one), {0: one}
                elif operation is None or operation == ROOT:
                    value = {0: Polynomial({(at,): mpq(1)})}, {0: one}
                else:
                    value = tower.combine(operation, values[a], values[b])
                values.append(value)
        except TooLargeError:
            return None
        numerator = values[-1][0]
        if all(
            not roots >> len(self.basis) and {*x.terms} == {()} for roots, x in numerator.items()
        ):
            return not numerator
        return None

    def _rational_root(self, value: Any) -> Element:
        factor, roots = mpq(1, value.denominator), 0
        for bit, prime in enumerate(self.basis):
            power = remove(value.numerator * value.denominator, prime)[1]
            factor, roots = factor * prime ** (power // 2), roots | power % 2 << bit
        return {roots: Polynomial({(): factor})}

    def separation_bits(self) -> int | None:
        """Return s such that it is zero or at least 2^-s in size, if it is plainly algebraic."""
        degrees = [2] * min(len(self.basis), len(self.rational_roots))
        heights: list[int] = []
        for at, (operation, a, b) in enumerate(self.nodes):
            if operation is None:
                if a.algebraic is None:
                    return None
                # A lesser true degree raises this height, but lowers D by as much.
                degree, measure = a.algebraic
                degrees.append(degree)
                heights.append(-(-measure // degree))
            elif operation == ROOT:
                degrees.append(1 if at in self.rational_roots else b)
                heights.append(-(-heights[a] // b))
            else:
                heights.append(heights[a] + heights[b] + (operation in (ADD, SUBTRACT)))
        return math.prod(degrees) * heights[-1]

    def longest_number(self) -> int:
        return max(
            (height_bits(a.value) for _, a, _ in self.nodes if isinstance(a, Exactly)), default=0
        )
