"""Collects the coordinates that a reader finds."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..kernel.arithmetic.numbers import Rational, nearest_double, to_rational
from ..kernel.errors import InputError, excerpt
from ..kernel.sites.coordinates import EXACT_INTEGERS, from_rationals, from_scaled
from ..tables.geometries import Outline, keep_paths
from ..tables.points import Points, source_of
from ..tables.source import Numeral, Source
from .dialect import Dialect

_TENS = np.array([float(10**power) for power in range(23)])  # each is a double
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)


@dataclass(frozen=True)
class Options(Dialect):
    """One call of `read_points`."""

    path: Path | None = None  # for the formats that span several files
    source: Source = field(default_factory=Source, compare=False)  # what is found besides

    def note(self, text: str) -> None:
        self.source.notes.append(text)

    def adopt(self, points: Points) -> Points:
        """Take over all that came with some points, and round them if that was asked for."""
        own = source_of(points)
        vars(self.source).update(vars(own), notes=self.source.notes + own.notes, labels=None)
        return Points(points.astype(float)) if self.numbers == "float64" else points


class Coordinates:
    def __init__(self, dialect: Dialect) -> None:
        self.as_doubles = dialect.numbers == "float64"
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

    def add_paths(self, found: Sequence[Outline], source: Source) -> Points:
        """Return the positions of some geometries, and keep the rest of them in `source`."""
        for path in found:
            for x, y, *_ in path.positions:
                self.add(x, y, path.place)
        keep_paths(
            found, list(zip(self.values[::2], self.values[1::2], strict=True)), source, numeral
        )
        return self.points()

    def points(self) -> Points:
        return Points(from_rationals(self.values))


def from_decimals(digits: Any, exponents: Any, negative: Any, as_doubles: bool) -> Points | None:
    """Make points from arrays of ±digits·10^exponent, or return None if one is out of range."""
    places = -min(int(exponents.min(initial=0)), 0)
    signs = 1.0 - 2 * negative
    if places < len(_TENS) and exponents.max(initial=0) + places < len(_TENS):
        # Below 2^53 both factors and the product are exact, and a greater one cannot round below.
        scaled = digits.astype(float) * _TENS[exponents + places]
        if scaled.max(initial=0) < EXACT_INTEGERS:
            points = from_scaled((scaled * signs + 0.0).reshape(-1, 2), 10**places)
            return Points(points.astype(float) if as_doubles else points)
    parts = zip(digits.tolist(), exponents.tolist(), strict=True)
    if as_doubles:
        doubles = signs * [float(f"{whole}e{exponent}") for whole, exponent in parts] + 0.0
        return Points(from_scaled(doubles.reshape(-1, 2))) if np.isfinite(doubles).all() else None
    powers = {exponent: mpq(10) ** exponent for exponent in np.unique(exponents).tolist()}
    values = (whole * powers[exponent] for whole, exponent in parts)
    signed = zip(values, negative.tolist(), strict=True)
    return Points(from_rationals([-value if minus else value for value, minus in signed]))


def numeral(word: Any) -> Any:
    """Mark a word as a number if other programs would take it for one."""
    is_short = isinstance(word, str) and len(word) <= 200
    return Numeral(word) if is_short and _PLAIN.fullmatch(word) else word
