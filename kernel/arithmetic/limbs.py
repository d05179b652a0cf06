"""The compiled exact stage: sums and products of coordinates' differences, as long integers.

    a number:   store[n]   store[n + 1]   store[n + 2], …
                place      size           limbs, the lowest first

Its value is Σ limb[k]·RADIX^(place + k), in a unit that each degree has for itself. A limb is from
-RADIX / 2 up to RADIX / 2, so the highest one has the number's sign, and 1e300 - 1 is two short
runs with zeros between them. Nothing is rounded, and no double is too large or too small. A
formula that outgrows the store has the sign UNCERTAIN. proofs/prove_limbs.py checks all that.
"""

import numpy as np

from ..arrays import FloatArray, Ints, view
from ..stages import UNCERTAIN

BITS = 28
RADIX = 1 << BITS
LONGEST_FACTOR = 240  # limbs: two products of such still fit their columns in 64 bits
CAPACITY = 8192
FRACTION_BITS, EXPONENT_MASK, EXPONENT_BIAS = 52, 2047, 1075  # of a double
FRACTION_MASK = 0xF_FFFF_FFFF_FFFF
ZERO, ONE, FIRST_FREE = 0, 2, 5
ZERO_AND_ONE = ZERO, ONE


class Limbs:
    """Coordinate i is coarse[i] + fine[i]; `fine` may be empty. Numbers last until `begin`."""

    def __init__(self, coarse: FloatArray, fine: FloatArray) -> None:
        self.coarse: Ints = view(coarse.view(np.int64))
        self.fine: Ints = view(fine.view(np.int64))
        self.store: Ints = view(np.zeros(CAPACITY, np.int64))
        self.store[ONE + 1] = self.store[ONE + 2] = 1
        self.used, self.padding, self.is_full = FIRST_FREE, 0, False

    def begin(self, site: int) -> None:
        """Start a formula. Any unit would do; this one lets numbers near a site start a limb."""
        x, y = self._exponent(self.coarse[2 * site]), self._exponent(self.coarse[2 * site + 1])
        lowest = min(x, y) if min(x, y) > 1 else max(x, y)
        self.padding = (BITS * EXPONENT_MASK + 2 - lowest) % BITS
        for k in range(FIRST_FREE, self.used):
            self.store[k] = 0
        self.used, self.is_full = FIRST_FREE, False

    def difference(self, i: int, j: int) -> int:
        """Return coordinate i less coordinate j, in units of 2^-(EXPONENT_BIAS + padding)."""
        gap = self._gap(self.coarse[i], self.coarse[j])
        return self.add(gap, self._gap(self.fine[i], self.fine[j])) if len(self.fine) else gap

    def offset(self, p: int, origin: int) -> tuple[int, int]:
        return self.difference(2 * p, 2 * origin), self.difference(2 * p + 1, 2 * origin + 1)

    def whole(self, value: int) -> int:
        """Return an integer below 2^62 in size, as a factor of degree zero."""
        at = self._reserve(3)
        if at == ZERO:
            return ZERO
        self.store[at] = value
        return self._carry(at, 0)

    def add(self, a: int, b: int) -> int:
        return self._products(a, ONE, 1, b, ONE)

    def subtract(self, a: int, b: int) -> int:
        return self._products(a, ONE, -1, b, ONE)

    def multiply(self, a: int, b: int) -> int:
        return self._products(a, b, 1, ZERO, ZERO)

    def dot(self, a: int, b: int, c: int, d: int) -> int:
        """Return a·c + b·d."""
        return self._products(a, c, 1, b, d)

    def cross(self, a: int, b: int, c: int, d: int) -> int:
        """Return a·d - b·c."""
        return self._products(a, d, -1, b, c)

    def sign(self, a: int) -> int:
        if self.is_full:
            return UNCERTAIN
        highest = self.store[a + 1 + self.store[a + 1]]  # of zero, that is its size
        return (highest > 0) - (highest < 0)

    def estimate(self, a: int, degree: int) -> tuple[float, int]:
        """Return m and e such that the value is about m·2^e, with m zero or from 1/2 to RADIX."""
        size, leading = self.store[a + 1], 0.0
        for k in range(max(size - 3, 0), size):
            leading = leading / RADIX + self.store[a + 2 + k]
        return leading, BITS * (self.store[a] + size - 1) - degree * (EXPONENT_BIAS + self.padding)

    def _exponent(self, bits: int) -> int:
        return max(bits >> FRACTION_BITS & EXPONENT_MASK, 1)

    def _significand(self, bits: int) -> int:
        hidden: int = bits >> FRACTION_BITS & EXPONENT_MASK != 0
        size = bits & FRACTION_MASK | hidden << FRACTION_BITS
        return -size if bits < 0 else size

    def _gap(self, first: int, second: int) -> int:
        """Subtract two doubles, given as their bits."""
        if first == second:
            return ZERO
        a, b = self._significand(first), -self._significand(second)
        a_shift = self._exponent(first if a else second) + self.padding
        b_shift = self._exponent(second if b else first) + self.padding
        a_place, b_place = a_shift // BITS, b_shift // BITS
        place = min(a_place, b_place)
        at = self._reserve(max(a_place, b_place) - place + 3)
        if at == ZERO:
            return ZERO
        self._enter(at + a_place - place, a, 1 << a_shift - BITS * a_place)
        self._enter(at + b_place - place, b, 1 << b_shift - BITS * b_place)
        return self._carry(at, place)

    def _enter(self, at: int, significand: int, factor: int) -> None:
        self.store[at] += (significand & RADIX - 1) * factor
        self.store[at + 1] += (significand >> BITS) * factor

    def _products(self, a: int, b: int, way: int, c: int, d: int) -> int:
        """Return a·b + way·c·d."""
        if a == ZERO or b == ZERO:
            if c == ZERO or d == ZERO:
                return ZERO
            a, b, first, way = c, d, way, 0
        elif c == ZERO or d == ZERO:
            c, d, first, way = a, b, 1, 0
        else:
            first = 1
        place, other_place = self.store[a] + self.store[b], self.store[c] + self.store[d]
        end = place + self.store[a + 1] + self.store[b + 1]
        other_end = other_place + self.store[c + 1] + self.store[d + 1]
        lowest = min(place, other_place)
        if max(self.store[a + 1], self.store[c + 1]) > LONGEST_FACTOR:
            self.is_full = True
        at = self._reserve(max(end, other_end) - lowest + 1)
        if at == ZERO:
            return ZERO
        self._accumulate(at + place - lowest, a, b, first)
        if way:
            self._accumulate(at + other_place - lowest, c, d, way)
        return self._carry(at, lowest)

    def _accumulate(self, at: int, a: int, b: int, way: int) -> None:
        size = self.store[b + 1]
        for i in range(self.store[a + 1]):
            limb = way * self.store[a + 2 + i]
            if limb:
                for j in range(size):
                    self.store[at + i + j] += limb * self.store[b + 2 + j]

    def _reserve(self, size: int) -> int:
        """Return where that many columns of zeros start, or ZERO if the formula has to give up."""
        at = self.used + 2
        if self.is_full or at + size > CAPACITY:
            self.is_full = True
            return ZERO
        self.used = at + size
        return at

    def _carry(self, at: int, place: int) -> int:
        """Turn the last reserved columns into a number."""
        start, end, carry = self.used, at, 0
        for k in range(at, self.used):
            total = self.store[k] + carry
            carry = total + (RADIX >> 1) >> BITS
            limb = self.store[k] = total - carry * RADIX
            start, end = min(start, k if limb else start), k + 1 if limb else end
        if end == at:
            return ZERO
        self.store[start - 2], self.store[start - 1] = place + start - at, end - start
        return start - 2
