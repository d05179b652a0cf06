"""The compiled exact stage: limbs lose nothing.

Columns are bilinear in the limbs, so they are checked on symbols. Carrying and reading a double do
not depend on the radix, so they are checked on every case of a small one. The rest is arithmetic on
the shipped constants.
"""

from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
import sympy

from .registry import Load, Proof, proves, require

UNCERTAIN = 2


def made(load: Load, **constants: int) -> tuple[Any, Any]:
    """Return the module, and Limbs whose store takes anything."""
    module = load("arithmetic.limbs")
    for name, value in constants.items():
        setattr(module, name, value)
    limbs = module.Limbs(np.zeros(2), np.zeros(0))
    limbs.store = list(limbs.store)
    return module, limbs


def value_of(module: Any, limbs: Any, number: int) -> int:
    """Return a number's value, and require that it has the documented form."""
    place, size = limbs.store[number : number + 2]
    own, half = limbs.store[number + 2 : number + 2 + size], module.RADIX // 2
    require(all(-half <= limb < half for limb in own), "each limb is in range")
    require(own[-1] and own[0] if size else number == module.ZERO, "no zero limb is at an end")
    require(number + 2 + size <= limbs.used and not any(limbs.store[limbs.used :]), "it is kept")
    value = sum(limb * module.RADIX ** (place + k) for k, limb in enumerate(own))
    require(limbs.sign(number) == (value > 0) - (value < 0), "the highest limb has the sign")
    return int(value)


def covering(*names: str) -> Callable[[Proof], Proof]:
    return proves(*(f"arithmetic.limbs.{name}" for name in names))


@covering("_carry", "sign", "_reserve", "begin")
def carrying_keeps_the_value(load: Load) -> None:
    module, limbs = made(load, BITS=2, RADIX=4, CAPACITY=12)
    for columns in product(range(-6, 7), range(-3, 4), range(-3, 4)):
        limbs.begin(0)
        at = limbs._reserve(5)
        require(at == module.FIRST_FREE + 2 and not any(limbs.store[at:]), "columns start at zero")
        limbs.store[at : at + 3] = columns
        meant = sum(each * 4 ** (1 + k) for k, each in enumerate(columns))
        require(value_of(module, limbs, limbs._carry(at, 1)) == meant, "the value is kept")
    require(value_of(module, limbs, module.ONE) == 1, "the constants are untouched")
    limbs.begin(0)
    for size in (6, 1):
        require(limbs._reserve(size) == module.ZERO, "a formula that is too long gives up")
        require(limbs.sign(module.ONE) == UNCERTAIN, "and no sign is given after that")


@covering("_gap", "_enter", "_exponent", "_significand", "difference", "offset", "begin")
def differences_are_exact(load: Load) -> None:
    shipped = load("arithmetic.limbs")
    found = (
        shipped.FRACTION_BITS,
        shipped.EXPONENT_MASK,
        shipped.EXPONENT_BIAS,
        shipped.FRACTION_MASK,
    )
    require(found == (52, 2**11 - 1, 1075, 2**52 - 1), "the format is binary64")
    require(shipped.RADIX == 2**shipped.BITS, "the radix has that many bits")
    # Two significands, each shifted by less than a limb, fit in three limbs. So do the small ones.
    require(53 + shipped.BITS <= 3 * shipped.BITS - 2, "three limbs hold a difference")
    require(2 * shipped.BITS + 2 < 63, "no column of a difference overflows")
    small = {"FRACTION_BITS": 2, "FRACTION_MASK": 3, "EXPONENT_MASK": 7}
    module, limbs = made(load, BITS=3, RADIX=8, CAPACITY=64, **small)
    floats = {
        32 * negative * -1 + 4 * field + fraction: (-1) ** negative * (fraction + 4 * (field > 0))
        << max(field, 1)
        for negative, field, fraction in product((0, 1), range(8), range(4))
    }
    for first, second in product(floats, repeat=2):
        limbs.coarse = [first, second]
        limbs.begin(0)
        gap = value_of(module, limbs, limbs.difference(0, 1))
        require(0 <= limbs.padding < 3, "the unit is within a limb of the least double")
        require(gap == (floats[first] - floats[second]) << limbs.padding, "it is the difference")
    limbs.coarse, limbs.fine = [20, 21, 9, 30], [1, 2, 5, -31]
    limbs.begin(0)
    for axis, number in enumerate(limbs.offset(1, 0)):
        meant = sum(
            floats[each[2 + axis]] - floats[each[axis]] for each in (limbs.coarse, limbs.fine)
        )
        require(value_of(module, limbs, number) == meant << limbs.padding, "both parts count")


@covering("_products", "_accumulate", "add", "subtract", "multiply", "dot", "cross")
def columns_sum_to_the_products(load: Load) -> None:
    _, radix, *symbols = sympy.ring("radix, v:12", sympy.ZZ)
    module, limbs = made(load, CAPACITY=64)
    meanings: dict[str, Callable[..., Any]] = {
        "add": lambda a, b: a + b,
        "subtract": lambda a, b: a - b,
        "multiply": lambda a, b: a * b,
        "dot": lambda a, b, c, d: a * c + b * d,
        "cross": lambda a, b, c, d: a * d - b * c,
    }
    shapes = (0, 0), (0, 2), (3, 1)  # place and size
    for name, meaning in meanings.items():
        for chosen in product(shapes, repeat=meaning.__code__.co_argcount):
            limbs.begin(0)
            unused, numbers, values = iter(symbols), [], []
            for place, size in chosen:
                own, at = [next(unused) for _ in range(size)], limbs._reserve(size)
                limbs.store[at - 2 : at + size] = place, size, *own
                numbers.append(at - 2 if size else module.ZERO)
                values.append(sum(limb * radix ** (place + k) for k, limb in enumerate(own)))

            def summed(at: int, place: int) -> Any:
                columns = limbs.store[at : limbs.used]
                # A product of s and t limbs fills s + t - 1 columns, and is below RADIX^(s + t).
                require(not any(columns[-2:]), "two columns are spare for the carry")
                return sum(each * radix ** (place + k) for k, each in enumerate(columns))

            limbs._carry = summed
            require(getattr(limbs, name)(*numbers) == meaning(*values), f"{name} is right")
    for way in (-1, 1):  # what no symbol shows: a factor that is absent adds nothing
        require(limbs._products(module.ZERO, module.ONE, way, module.ONE, module.ZERO) == 0, "0")


@covering("_products", "whole", "_gap")
def no_column_overflows(load: Load) -> None:
    module, limbs = made(load)
    longest, half = module.LONGEST_FACTOR, module.RADIX // 2
    column = 2 * longest * half * half
    require(column + 2 * (column // module.RADIX + module.RADIX) < 2**63, "a column fits")
    for value in (0, 1, -half, half, 2**62 - 1, 1 - 2**62):
        require(value_of(module, limbs, limbs.whole(value)) == value, "a whole number is kept")
    for size, slot in product((longest, longest + 1), range(2)):
        limbs.begin(0)
        at = limbs._reserve(size)
        limbs.store[at - 2], limbs.store[at - 1], limbs.store[at] = 0, size, 1
        factors = [module.ONE] * 4
        factors[slot] = at - 2
        limbs.dot(*factors)
        require(limbs.is_full == (size > longest), "a longer factor is refused")
    before, limbs.coarse = list(limbs.store), [1, 2]
    refused = limbs.whole(5), limbs.difference(0, 1), limbs.add(module.ONE, module.ONE)
    require(refused == (0, 0, 0) and limbs.store == before, "a full store is not written to")
