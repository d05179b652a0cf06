"""Named families of hard inputs.

A family maps the cells of a square lattice to points. Seeded generators and hypothesis strategies
then differ only in how they choose cells, and a simpler cell gives a simpler point.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from ...kernel.errors import InputError, excerpt
from ...kernel.sites.coordinates import MAX_POINTS

Number = int | float | Fraction
Place = Callable[[int, int, int, int], tuple[Number, Number]]  # (i, j, side, variant) to a point

VARIANTS = 60  # each family has up to this many variants: angles, offsets, scales


@dataclass(frozen=True)
class Family:
    place: Place
    summary: str
    ordinary: bool  # doubles of everyday size, which any implementation should take


FAMILIES: dict[str, Family] = {}


def _family(name: str, ordinary: bool = True) -> Callable[[Place], Place]:
    def register(place: Place) -> Place:
        FAMILIES[name] = Family(place, place.__doc__ or "", ordinary)
        return place

    return register


def _nudged(value: float, steps: int) -> float:
    return value + steps * math.ulp(value)


@_family("rounded-circle")
def _rounded_circle(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Corners of a regular polygon, rounded to doubles."""
    angle, radius = math.tau * (i * side + j) / side**2, 1 + variant // 4
    return variant % 2 + radius * math.cos(angle), variant % 4 + radius * math.sin(angle)


@_family("tilted-lattice")
def _tilted_lattice(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A square lattice, rotated and rounded."""
    cosine, sine = (math.cos(variant / 40), math.sin(variant / 40)) if variant else (0.8, 0.6)
    return cosine * i - sine * j, sine * i + cosine * j


@_family("lattice")
def _lattice(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Part of an integer lattice: square, oblong or staggered."""
    return (2 * i + j % 2, 2 * j) if variant % 3 == 2 else (i * (1 + variant % 3), j)


@_family("tenths")
def _tenths(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A lattice with step 0.1, in doubles."""
    return 0.1 * (i + variant), 0.1 * (j + i * (variant % 2))


# Squared, each of these has a prime length. A product with any of them conjugated keeps its length.
_GAUSSIAN_PRIMES = sorted(
    (
        (a, b)
        for a in range(2, 20)
        for b in range(1, a)
        if all((a * a + b * b) % divisor for divisor in range(2, 2 * a))
    ),
    key=lambda prime: math.hypot(*prime),
)


@_family("exact-circle")
def _exact_circle(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Integer points exactly on one circle, sometimes with its centre."""
    if variant % 4 == 3 and i == j == 0:
        return 0, 0
    choices, turns = divmod(i * side + j, 4)
    x, y = ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
    for bit, (a, b) in enumerate(_GAUSSIAN_PRIMES[: (side * side // 4).bit_length()]):
        b = -b if choices >> bit & 1 else b
        for _ in range(1 + (variant % 2 and side < 32)):  # squares put a site at the very top
            x, y = a * x - b * y, b * x + a * y
    return x, y


@_family("collinear")
def _collinear(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Points exactly on one line, sometimes with one off it."""
    across, up = ((1, 0), (0, 1), (1, 1), (1, -1), (3, 2))[variant % 5]
    step, off = i * side + j, int(variant % 2 == 1 and i == j == 0)
    return step * across - off * up, step * up + off * across


@_family("near-line")
def _near_line(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Points within an ulp of one line."""
    x = (1 + i * side + j) / 10
    return x, _nudged(x * (1 + variant) / 7, j % 3 - 1)


@_family("ulp-neighbors")
def _ulp_neighbors(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Clusters of points one ulp apart."""
    x, y = ((0.5, 0.5), (12.0, 12.0), (24.0, 24.0), (1.0, 7.0))[(i + j) % (1 + variant % 4)]
    return _nudged(x, i), _nudged(y, j)


@_family("far-offset")
def _far_offset(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A small uneven cluster far from the origin, as in map coordinates."""
    offset = 10.0 ** (5 + variant % 8)
    return offset + i + (i * j * 7 + j) % 10 / 16, 4 * offset + j + (i * i * 3 + j) % 10 / 16


@_family("axis-ties")
def _axis_ties(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Unevenly spaced rows and columns: many equal x and equal y."""
    return 4 * i + (i * i + variant) % 3, 4 * j + (j * j * j + variant // 3) % 4


@_family("diagonal-ties")
def _diagonal_ties(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Many equal x + y and equal x - y."""
    u, v = _axis_ties(i, j, side, variant) if variant % 2 else (i, j)
    return u + v, u - v


@_family("duplicates")
def _duplicates(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A lattice with points repeated."""
    return (i + variant % 2) // 2, j - j // 3


@_family("hexagonal-lattice")
def _hexagonal_lattice(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Equilateral triangles or a honeycomb, lying or standing, rounded to doubles."""
    column = i + (i + j % 2) // 2 if variant % 4 > 1 else i  # a honeycomb skips every third
    x, y = column + j % 2 / 2, j * math.sqrt(3) / 2
    return (y, x) if variant % 2 else (x, y)


@_family("turned-lattice")
def _turned_lattice(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A square or sheared lattice, turned by 45°, 30° or 90° and rounded."""
    angle, x = math.pi / (4, 6, 4, 2)[variant % 4], i + j * (variant // 4 % 3) / 3
    return math.cos(angle) * x - math.sin(angle) * j, math.sin(angle) * x + math.cos(angle) * j


@_family("rings")
def _rings(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Rays crossing concentric circles, as a radar or a lidar samples them."""
    angle, radius = math.tau * (j + i * (variant % 2) / 2) / side, i + 1 + variant // 2
    return radius * math.cos(angle), radius * math.sin(angle)


@_family("raster")
def _raster(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """The centres of a map's pixels, in metres or in degrees, with a large offset."""
    x, y, step = ((500_000.0, 4_649_776.0, 0.3), (-122.0, 47.0, 1 / 3600))[variant % 2]
    return x + variant + (i + 0.5) * step, y - (j + 0.5) * step


_NO_DATA = (-1.7976931348623157e308, -3.4028234663852886e38, -9999.0, 1e20)


@_family("no-data", ordinary=False)
def _no_data(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Scattered points, with a huge marker for some missing coordinates."""
    x, y = _scattered(i, j, side)
    marker, missing = _NO_DATA[variant % 4], (3 * i + 5 * j) % (side + 3) == 0
    return (marker, marker if variant // 4 % 2 else y) if missing else (x, y)


@_family("exponential", ordinary=False)
def _exponential(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Points whose logarithms are evenly spread, in both coordinates or in the radius."""
    u, v = _scattered(i, j, side)
    decades = (10, 40, 150)[variant % 3]
    x, y = 10.0 ** (decades * (2 * u - 1)), 10.0 ** (decades * (2 * v - 1))
    return (x * math.cos(math.tau * v), x * math.sin(math.tau * v)) if variant % 2 else (x, y)


def _scattered(i: int, j: int, side: int) -> tuple[float, float]:
    """Return a point of no special kind in its own cell of the unit square."""
    across, up = ((i * a + j * b) ** 3 % 10_007 / 10_007 for a, b in ((389, 211), (157, 467)))
    return (i + across) / side, (j + up) / side


@_family("big-integers", ordinary=False)
def _big_integers(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A lattice of integers above 2^53."""
    return 2 ** (53 + variant % 10) + i, 2**53 + j


@_family("thirds", ordinary=False)
def _thirds(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A lattice with step 1/3, which no double holds."""
    return Fraction(i + variant, 3), Fraction(j, 3)


@_family("extreme-scale", ordinary=False)
def _extreme_scale(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """A lattice so small or so large that products underflow or overflow."""
    exponent = (-1074, 1000, -540, 520, -280, 260)[variant % 6]
    return math.ldexp(2 * i + j % 2, exponent), math.ldexp(j + i * (variant // 6 % 2), exponent)


_MAGNITUDES = (0.0, 1.0, 5e-324, 1e308, 1e-160, 1e160, 2.3e-308, 3.0, 1e-30, 1e30)


@_family("magnitudes", ordinary=False)
def _magnitudes(i: int, j: int, side: int, variant: int) -> tuple[Number, Number]:
    """Coordinates from 5e-324 to 1e308 in one set."""
    x, y = (
        (-1) ** (at // 2) * _MAGNITUDES[(at + shift) % 10] / (1 + at // 10)
        for at, shift in ((i, variant), (j, variant // 10))
    )
    return x, y


def family(name: str) -> Family:
    if not isinstance(name, str) or name not in FAMILIES:
        raise InputError(f"unknown generator {excerpt(name)}; there are: {', '.join(FAMILIES)}")
    return FAMILIES[name]


def lattice_side(count: int) -> int:
    """Return a side that leaves some cells empty."""
    return math.isqrt(count + count // 2) + 1


def chosen_cells(kind: str, count: int, seed: int) -> tuple[list[tuple[int, int]], int, int]:
    """Return seeded cells, the lattice's side and a variant."""
    if not 0 <= count <= MAX_POINTS:
        raise InputError(f"the count must be from 0 to {MAX_POINTS:,}, not {count}")
    rng = random.Random(f"{kind} {seed}")
    side, variant = lattice_side(count) + rng.randrange(2), rng.randrange(VARIANTS)
    return [divmod(cell, side) for cell in rng.sample(range(side * side), count)], side, variant
