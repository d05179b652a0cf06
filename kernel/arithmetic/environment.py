"""Tests that the processor's arithmetic is still the one that the proofs assume.

Any library in the process can change it at any time, so each call tests it again.
"""

from ..errors import ExactSweepError

_LEAST_NORMAL = float.fromhex("0x1p-1022")
_QUARTER, _THREE_QUARTERS = float.fromhex("0x1p-54"), float.fromhex("0x3p-54")  # of 1's last place


class ArithmeticModeError(ExactSweepError):
    """The processor's arithmetic is not IEEE 754's default, so no answer could be trusted."""


def require_standard_arithmetic() -> None:
    if _LEAST_NORMAL * 0.5 * 2.0 != _LEAST_NORMAL:
        cause = "flush subnormal numbers to zero, as a library linked with -Ofast does on import"
    elif 1.0 + _QUARTER != 1.0 or 1.0 + _THREE_QUARTERS == 1.0:
        cause = "round in one direction, not to the nearest double"
    else:
        return
    raise ArithmeticModeError(
        f"the processor has been set to {cause}, and exact answers need its default mode; "
        'on Linux, ctypes.CDLL("libm.so.6").fesetenv(ctypes.c_void_p(-1)) restores that'
    )
