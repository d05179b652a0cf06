"""The functions of `math`, for doubles or for gmpy2's floats, whichever they are given."""

import math
from collections.abc import Callable
from typing import Any

import gmpy2


def _either(name: str) -> Callable[..., float]:
    rough, precise = getattr(math, name), getattr(gmpy2, name)

    def function(*values: Any) -> Any:
        return (precise if gmpy2.mpfr in map(type, values) else rough)(*values)

    return function


cos, sin, floor = _either("cos"), _either("sin"), _either("floor")
hypot, log2, sqrt = _either("hypot"), _either("log2"), _either("sqrt")
