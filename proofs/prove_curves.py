"""Where curved borders inflect, which the sampler must know to bound a chord's error."""

from types import SimpleNamespace
from typing import Any

import sympy

from .registry import Load, proves, shipped
from .symbolic import require_equal


@proves()
def an_lp_bisector_inflects_once_in_each_zone(load: Load) -> None:
    """The bisector is F(x) = G(y), where both are scaled copies of φ(u) = |u + ½|^p - |u - ½|^p.

    So it inflects at its middle, and where R = φφ''/φ'² is the same for both coordinates. Let e^-t
    be the ratio of the two absolute values. R is 1 - (cosh(t/2) / cosh((p - 1)t/2))² within the
    sites' box, and the same with sinh outside it, times a constant. Both ratios are monotone in t.
    So R is monotone on each side of the box's edge, and in opposite senses: the two agree once, and
    only while one coordinate is inside and the other is outside.
    """
    a, b, power_a, power_b, p = sympy.symbols("a b A B p", positive=True)  # A = a^p and B = b^p
    for way in (-1, 1):  # b falls within the box, and grows outside

        def rate(value: Any, way: int = way) -> Any:
            along_a = value.diff(a) + value.diff(power_a) * p * power_a / a
            return along_a + way * (value.diff(b) + value.diff(power_b) * p * power_b / b)

        gap, ratio, steep = power_a - power_b, b / a, power_b * a / (power_a * b)
        squared = steep / ratio * ((1 - way * ratio) / (1 - way * steep)) ** 2
        found = gap * rate(rate(gap)) / rate(gap) ** 2
        require_equal(found, (p - 1) / p * (1 - squared), "R has that form")


@proves()
def a_moscow_spiral_inflects_once_at_most(load: Load) -> None:
    """With s = 2 - |offset|, a stretch is 1/r = A + B·s within the inner circle, or r = A + B/s."""
    s, r, near = sympy.symbols("s r near", positive=True)
    level, weight, rate = sympy.symbols("A B rate", real=True)

    def curvature(radius: Any) -> Any:
        return radius**2 + 2 * radius.diff(s) ** 2 - radius * radius.diff(s, 2)

    inner = 1 / (level + weight * s)
    require_equal(curvature(inner), inner**2, "it is convex within the circle")
    # This is positive if A·B ≤ 0, and grows with s otherwise, where r > 0 makes both positive.
    outer = s * (level * s + weight) ** 2 - 2 * level * weight
    require_equal(curvature(level + weight / s) * s**3, outer, "it changes sign once at most")
    module = shipped("geometry.moscow_curves", "diagram")
    module.abs = lambda offset: offset
    own = SimpleNamespace(radius=lambda _: r, near=near, rate=rate, side=1)
    found = sympy.nsimplify(module.MoscowBisector._curvature(own, 2 - s))
    meant = outer.subs(weight, (r - level) * s).subs(level, near * (1 + rate))
    require_equal(found * s * r**2, meant, "the code has that sign")
