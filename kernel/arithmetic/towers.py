"""Algebra with square roots, as sums of products of roots."""

from collections.abc import Callable
from typing import Any

from .operations import ADD, DIVIDE, MULTIPLY

Element = dict[int, Any]  # a coefficient for each set of roots, which is given by its bits
Quotient = tuple[Element, Element]


class TooLargeError(Exception):
    """The algebra has outgrown the room that it was given."""


class Tower:
    """Each root's radicand is an element in the roots before it. They need not be independent."""

    def __init__(self, is_zero: Callable[[Any], bool], budget: int) -> None:
        """`budget` limits the products of coefficients."""
        self.is_zero, self.budget = is_zero, budget
        self.radicands: list[Element] = []

    def element(self, coefficient: Any, roots: int = 0) -> Element:
        return {} if self.is_zero(coefficient) else {roots: coefficient}

    def root(self, radicand: Element, one: Any) -> Element:
        if not radicand:
            return {}
        if radicand not in self.radicands:
            self.radicands.append(radicand)
        return {1 << self.radicands.index(radicand): one}

    def add(self, a: Element, b: Element) -> Element:
        return self._add_to(dict(a), b)

    def subtract(self, a: Element, b: Element) -> Element:
        total = {roots: a[roots] - y if roots in a else -y for roots, y in b.items()}
        return {roots: x for roots, x in (a | total).items() if not self.is_zero(x)}

    def _add_to(self, total: Element, more: Element) -> Element:
        for roots, coefficient in more.items():
            total[roots] = total[roots] + coefficient if roots in total else coefficient
            if self.is_zero(total[roots]):
                del total[roots]
        return total

    def multiply(self, a: Element, b: Element) -> Element:
        self.budget -= len(a) * len(b)
        if self.budget < 0:
            raise TooLargeError
        total: Element = {}
        for own, x in a.items():
            for other, y in b.items():
                product, shared = self.element(x * y, own ^ other), own & other
                while shared:
                    highest = shared.bit_length() - 1
                    product = self.multiply(product, self.radicands[highest])
                    shared ^= 1 << highest
                self._add_to(total, product)
        return total

    def combine(self, operation: int, first: Quotient, second: Quotient) -> Quotient:
        """Add, subtract, multiply or divide."""
        (a, b), (c, d) = first, second[::-1] if operation == DIVIDE else second
        if operation in (MULTIPLY, DIVIDE):
            return self.multiply(a, c), self.multiply(b, d)
        if b != d:
            a, c, b = self.multiply(a, d), self.multiply(c, b), self.multiply(b, d)
        return (self.add if operation == ADD else self.subtract)(a, c), b
