"""Runs a float stage on gmpy2's floats, at any precision, or on another arithmetic altogether.

The proofs hold for any ε, so the one proved source gives every rung of a refinement. Each use gets
its own copy of the module, imported in the ordinary way but never compiled.
"""

import sys
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from types import ModuleType
from typing import Any

import gmpy2

from . import intervals

DOUBLE_BITS = 53


def working_precision(bits: int) -> Any:
    """Return a context that owes nothing to the user's own gmpy2 settings."""
    return gmpy2.context(precision=bits, emin=gmpy2.get_emin_min(), emax=gmpy2.get_emax_max())


def plain_copy(module: ModuleType) -> Any:
    """Import a module once more, from its Python form, without registering it."""
    package = sys.modules[module.__name__.rpartition(".")[0]]
    spec = PathFinder.find_spec(module.__name__, package.__path__)
    assert spec is not None and spec.loader is not None
    copy = module_from_spec(spec)
    spec.loader.exec_module(copy)
    return copy


@cache
def with_arithmetic(module: ModuleType, arithmetic: Any) -> Any:
    """Return a copy of a module that has something else for its `intervals`."""
    copy = plain_copy(module)
    copy.intervals = arithmetic
    return copy


@cache
def precise_intervals(bits: int) -> Any:
    """Return intervals.py for this many bits. Call it inside `working_precision(bits)`."""
    copy = plain_copy(intervals)
    with working_precision(bits):
        shrink = gmpy2.mul_2exp(gmpy2.mpfr(1), DOUBLE_BITS - bits)
        copy.INFLATION = 1 + (copy.INFLATION - 1) * shrink
        copy.ROUNDING_ERROR *= shrink
        copy.OFFSET_ERROR *= shrink
        # Nothing underflows here. TINY only has to shrink faster than any power of ε that is used.
        copy.TINY = gmpy2.mul_2exp(gmpy2.mpfr(1), -256 * bits)
    return copy


def at_precision(module: ModuleType, bits: int) -> Any:
    """Return a module that runs on `precise_intervals(bits)`."""
    return with_arithmetic(module, precise_intervals(bits))
