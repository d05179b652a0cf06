"""The types of number that other libraries take, and their last places."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

Value = int | float


@dataclass(frozen=True)
class NumberType:
    name: str
    bits: int  # of the significand
    least: Value
    greatest: Value
    finest: Value  # the smallest gap between two values

    @property
    def is_whole(self) -> bool:
        return isinstance(self.finest, int)

    def step(self, value: Value) -> Value:
        """Return the size of a value's last place."""
        if self.is_whole or not value:
            return self.finest
        return max(math.ldexp(1.0, math.frexp(value)[1] - self.bits), self.finest)

    def nearest(self, value: Value | Fraction) -> Value:
        value = min(max(value, self.least), self.greatest)
        if self.is_whole:
            return round(value)
        return float(np.float32(value)) if self.bits < 53 else float(value)


def _floats(name: str, bits: int, exponent: int) -> NumberType:
    greatest = math.ldexp(2**bits - 1, exponent - bits)
    return NumberType(name, bits, -greatest, greatest, math.ldexp(1.0, 3 - exponent - bits))


NUMBER_TYPES = {
    "float64": _floats("float64", 53, 1024),
    "float32": _floats("float32", 24, 128),
    "int32": NumberType("int32", 31, -(2**31), 2**31 - 1, 1),
    "int64": NumberType("int64", 63, -(2**63), 2**63 - 1, 1),
}
