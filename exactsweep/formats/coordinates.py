"""Collects the coordinates that a reader finds."""

import math
from dataclasses import dataclass

from gmpy2 import mpq

from ..kernel.errors import InputError, excerpt
from ..kernel.numbers import Rational, nearest_double, to_rational
from ..kernel.points import Points, from_rationals


@dataclass(frozen=True)
class Options:
    """The arguments of `read_points`."""

    as_doubles: bool = False
    columns: tuple[str | int, ...] | None = None
    decimal: str | None = None


class Coordinates:
    def __init__(self, options: Options) -> None:
        self.as_doubles = options.as_doubles
        self.values: list[Rational] = []

    def __len__(self) -> int:
        return len(self.values) // 2

    def add(self, x: object, y: object, place: str) -> None:
        for axis, cell in (("x", x), ("y", y)):
            try:
                self.values.append(self._value(cell))
            except InputError as error:
                raise InputError(f"{place}, {axis}: {error}") from None

    def _value(self, cell: object) -> Rational:
        value = to_rational(cell)
        if not self.as_doubles:
            return value
        double = nearest_double(value)
        if math.isinf(double):
            raise InputError(f"{excerpt(cell)} is too large for a float64")
        return mpq(double)

    def points(self) -> Points:
        return from_rationals(self.values)
