"""The curves' own source on gmpy2's floats, for edges that doubles cannot follow."""

from functools import cache
from types import ModuleType
from typing import Any

import gmpy2

from ...kernel.lp import guesses
from ...kernel.precise import plain_copy


@cache
def on_mpfr(module: ModuleType) -> Any:
    copy = plain_copy(module)
    copy.math, copy.guesses = gmpy2, plain_copy(guesses)
    return copy
