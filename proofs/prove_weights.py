"""Weighted sites: the one filter that is written by hand, and what each formula means."""

from typing import Any

import sympy

from .prove_filters import prove_sign_filter
from .registry import Load, proves, require
from .symbolic import exact_stage, points, require_equal, squared_distance


def weighted(names: str) -> list[tuple[Any, Any, Any]]:
    return [
        (x, y, sympy.Symbol(f"{name}_w")) for name, (x, y) in zip(names, points(names), strict=True)
    ]


def rows(*sites: Any) -> list[Any]:
    return [row for x, y, w in sites for row in ((x, y), (0, w))]


@proves("weights.filters.power_depth")
def power_depth_bound(load: Load) -> None:
    def meaning(a: Any, b: Any, c: Any, first: Any, last: Any) -> Any:
        sites = rows((0, 0, 0), (*a, first[0]), (*b, first[1]), (*c, last[0]))
        return exact_stage(load, "weights.formulas").power_depth(*sites, (last[1], 0))

    prove_sign_filter(load, "weights.filters.power_depth", 10, meaning)


@proves("weights.formulas.power_depth", "weights.formulas.power_center")
def the_power_center_is_equally_far_and_the_depth_compares_with_that(load: Load) -> None:
    exact, unit = exact_stage(load, "weights.formulas"), (sympy.Symbol("u"), 0)
    a, b, c, s = weighted("abcs")
    center = exact.power_center(*rows(a, b, c), unit)
    first, *others = (squared_distance(center, p) - unit[0] * p[2] for p in (a, b, c, s))
    for each in others[:2]:
        require_equal(each, first, "the centre is as far from all three")
    turn = exact.cross(exact.minus(b, a), exact.minus(c, a))
    require_equal(exact.power_depth(*rows(s, a, b, c), unit), turn * (first - others[2]), "depth")


@proves("weights.formulas.disk_center", "weights.formulas.touching")
def the_circle_of_three_disks_touches_them(load: Load) -> None:
    exact, radicands = exact_stage(load, "weights.formulas"), []
    ring, root, *numbers = sympy.ring("root, b:3, c:3, d:3", sympy.ZZ)
    a, b, c, d = (ring.zero,) * 3, *(tuple(numbers[at : at + 3]) for at in (0, 3, 6))

    def take_root(value: Any) -> Any:
        radicands.append(value)
        return root

    exact.sqrt = take_root
    divisor, x, y, length = exact._circle(b, c)

    def is_zero(value: Any) -> bool:
        return not value.rem(root * root - radicands[0])

    def excess(p: Any) -> Any:
        """Return p's squared distance from the centre, less what touching needs, scaled."""
        reach = length + divisor * p[2]
        return (x - divisor * p[0]) ** 2 + (y - divisor * p[1]) ** 2 - reach**2

    require(all(is_zero(excess(site)) for site in (a, b, c)), "it touches all three")
    depth = exact.touching(*rows(a, b, c, d))[0]
    require(is_zero(excess(d) + divisor * depth), "`touching` is zero just if it touches a fourth")
