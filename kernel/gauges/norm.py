"""Norms whose unit ball is that of a homogeneous polynomial."""

from typing import Any

from ..errors import InputError, excerpt
from ..extras import optional_module
from ..metrics import SmoothMetric
from .gauge import Gauge, proved_gauge, symbols
from .polynomials import parse_polynomial, require_disk, steady


class Norm(SmoothMetric):
    """The distance whose unit ball is where a homogeneous polynomial in x and y is at most 1.

    It is text, which is parsed and never run, or a sympy expression. Its coefficients are rational
    and its degree is at most 12. InputError says why, unless the ball is proved to be bounded,
    smooth and strictly convex.

    >>> print(Norm("(x**2 + y**2)**2 - x**2*y**2"))
    norm:x**4+x**2*y**2+y**4
    """

    def __init__(self, polynomial: Any) -> None:
        try:
            self._form, written = parse_polynomial(polynomial)
            require_disk(self._form)
        except InputError as error:
            raise InputError(f"the norm {excerpt(polynomial)}: {error}") from None
        self._level = steady(self._form, written)

    @property
    def symmetric(self) -> bool:
        return True

    def distance(self, x: Any, y: Any) -> Any:
        sympy = optional_module("sympy")
        given = dict(zip(symbols(), (sympy.sympify(v, strict=True) for v in (x, y)), strict=True))
        return sympy.root(self._level.xreplace(given), self._form.total_degree())

    def _as_gauge(self) -> Gauge:
        return proved_gauge(self.distance(*symbols()))

    def __str__(self) -> str:
        return "norm:" + str(self._form.as_expr()).replace(" ", "")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Norm) and bool(self._form == other._form)

    def __hash__(self) -> int:
        return hash(self._form)
