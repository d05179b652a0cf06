"""Exact tests for Lp. proofs/prove_lp.py derives the separation bound."""

from collections.abc import Sequence

from gmpy2 import iroot, mpq

from ..arithmetic.numbers import Point, Rational, common_unit, sign
from ..arithmetic.reals import Real, root


def compare_power_sums(first: Sequence[Rational], second: Sequence[Rational], p: Rational) -> int:
    """Return the sign of Σ|first|^p - Σ|second|^p, for any rational p."""
    m, k = int(p.numerator), int(p.denominator)
    if k == 1:
        return sign(sum(abs(t) ** m for t in first) - sum(abs(t) ** m for t in second))
    if Real in map(type, (*first, *second)):
        own, other = (sum(root(abs(t), k) ** m for t in each) for each in (first, second))
        return sign(own - other)
    unit = common_unit([*first, *second])
    terms = [
        (way, abs(t / unit).numerator) for way, ts in ((1, first), (-1, second)) for t in ts if t
    ]
    # Real radicals whose ratios are irrational are linearly independent (Besicovitch, Mordell).
    weights: dict[Rational, Rational] = {}
    for way, t in terms:
        for base in [*weights, t]:
            ratio, whole = iroot(t * base ** (k - 1), k)
            if whole:
                weights[base] = weights.get(base, 0) + way * mpq(ratio, base) ** m
                break
    if not any(weights.values()):
        return 0
    bits = 32
    while abs(total := sum(way * iroot(t**m << k * bits, k)[0] for way, t in terms)) <= len(terms):
        bits *= 2
    return sign(total)


_MIRRORS = ((1, 0), (0, 1), (1, 1), (1, -1))  # normals of the disk's mirror lines


def _mirror(p: Point, q: Point) -> tuple[tuple[int, int], Rational] | None:
    for a, b in _MIRRORS:
        if (q[0] - p[0]) * b == (q[1] - p[1]) * a:
            return (a, b), a * (p[0] + q[0]) + b * (p[1] + q[1])
    return None


def are_mirror_pairs(p: Point, q: Point, r: Point, s: Point) -> bool:
    """Tell whether the four sites are two pairs with one mirror line, and so cocircular."""
    return any(
        (line := _mirror(a, s)) is not None and line == _mirror(b, c)
        for a, b, c in ((p, q, r), (q, r, p), (r, p, q))
    )


def length_bits(p: int, bits: int) -> int:
    """Bound log2 of the summed coefficients of a depth, for whole offsets below 2^bits."""
    return p * bits + 2


def measure_bits(p: int, bits: int) -> int:
    """Bound log2 of the Mahler measure of the polynomial that a centre's coordinate solves."""
    return 2 * p * (length_bits(p, bits) + 2 * p)


def separation_bits(p: int, bits: int) -> int:
    """Return B such that a depth at the centre is zero or at least 2^-B."""
    return p * p * length_bits(p, bits) + 2 * p * measure_bits(p, bits)
