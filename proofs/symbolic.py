"""Runs the exact stage on sympy's symbols."""

from typing import Any

import sympy

from .registry import Load, require


def exact_stage(load: Load, name: str = "euclidean.formulas") -> Any:
    module, vectors = load(name), load("arithmetic.vectors")
    module.cross, module.lift, module.sqrt = vectors.cross, vectors.lift, sympy.sqrt
    module.mpq = lambda numerator, denominator=1: sympy.sympify(numerator) / denominator
    return module


def points(names: str) -> list[tuple[Any, Any]]:
    return [sympy.symbols(f"{name}_x {name}_y", real=True) for name in names]


def minus(p: Any, q: Any) -> tuple[Any, Any]:
    return p[0] - q[0], p[1] - q[1]


def squared_distance(p: Any, q: Any) -> Any:
    return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2


def elliptic_determinant(form: Any, rows: Any) -> Any:
    """Return the in-disk determinant where a squared length is xx·x² + xy·x·y + yy·y²."""
    xx, xy, yy = form
    return sympy.Matrix([[x, y, xx * x * x + xy * x * y + yy * y * y] for x, y in rows]).det()


def require_equal(left: Any, right: Any, claim: str) -> None:
    require(sympy.expand(sympy.numer(sympy.together(left - right))) == 0, claim)


def require_same_top(found: Any, top: tuple[Any, Any], turn: Any) -> None:
    """Show that found = a + √b, given that the turn is positive."""
    (root,) = (power for power in found.atoms(sympy.Pow) if power.exp == sympy.S.Half)
    require_equal(root.base, top[1] * (2 * turn) ** 2, "the root is 2 * turn * radius")
    radius = sympy.Dummy()
    require_equal(found.xreplace({root: 2 * turn * radius}), top[0] + radius, "this is the top")
