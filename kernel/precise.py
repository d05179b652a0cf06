"""Runs the source of a float stage on gmpy2's floats, at any precision.

The proofs hold for any ε, so the one proved source gives every rung of a refinement.
"""

import re
import types
from functools import cache
from pathlib import Path
from typing import Any

import gmpy2


def working_precision(bits: int) -> Any:
    """Return a context that owes nothing to the user's own gmpy2 settings."""
    return gmpy2.context(precision=bits, emin=gmpy2.get_emin_min(), emax=gmpy2.get_emax_max())


@cache
def _code(name: str) -> types.CodeType:
    path = Path(__file__).with_name(f"{name}.py")
    source = re.sub(r"(?m)^(\w+) = 2\.0\*\*-\d+", r"\1 = PRECISE_\1", path.read_text("utf-8"))
    return compile(source, path, "exec")


@cache
def with_arithmetic(name: str, arithmetic: Any) -> Any:
    """Return an uncompiled copy of a kernel module, with something else for its `intervals`."""
    module = types.ModuleType(name)
    module.__package__ = __package__
    exec(_code(name), vars(module))
    vars(module)["intervals"] = arithmetic
    return module


@cache
def at_precision(name: str, bits: int) -> Any:
    """Return an uncompiled copy of a kernel module. Call it inside `working_precision(bits)`."""
    if name != "intervals":
        return with_arithmetic(name, at_precision("intervals", bits))
    module = types.ModuleType(name)
    module.__package__ = __package__
    with working_precision(bits):
        unit = gmpy2.mul_2exp(gmpy2.mpfr(1), -bits)
        # Nothing underflows here. TINY only has to shrink faster than any power of ε that is used.
        vars(module).update({"PRECISE_EPSILON": unit, "PRECISE_TINY": unit**256})
        exec(_code(name), vars(module))
    return module
