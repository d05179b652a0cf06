"""Reads a polynomial in x and y, and proves that its unit ball is smooth and strictly convex."""

import ast
import math
import operator
import warnings
from typing import Any

from ..arithmetic.numbers import parse_rational, to_fraction, to_rational
from ..errors import InputError, excerpt
from ..extras import optional_module
from .gauge import symbols

MAX_DEGREE = 12
MAX_DIGITS = 30  # of the coefficients, over their common denominator
MAX_LENGTH = 2000  # characters
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def parse_polynomial(given: object) -> tuple[Any, Any]:
    """Return sympy's Poly, and the expression as it was written.

    The text is only parsed: its tree may hold nothing but arithmetic.
    """
    sympy = optional_module("sympy")
    if isinstance(given, sympy.Expr | sympy.Poly):
        given = given.as_expr()
        for number in given.atoms(sympy.Rational, sympy.Float):
            exact = to_rational(number)
            if max(abs(exact.numerator), exact.denominator) >= 10**MAX_LENGTH:
                raise InputError(f"a number in it has more than {MAX_LENGTH:,} digits")
        given = str(given.xreplace({f: sympy.Rational(f) for f in given.atoms(sympy.Float)}))
    if not isinstance(given, str):
        raise InputError(f"give text or a sympy expression, not {excerpt(given)}")
    if len(given) > MAX_LENGTH:
        raise InputError(f"it is longer than {MAX_LENGTH:,} characters")
    if "#" in given:  # Python's parser would drop the rest
        raise InputError("it holds a #; write it with no comment")
    text = " ".join(given.replace("^", "**").replace("−", "-").split())
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text, mode="eval").body
            return _within(_polynomial(tree, text), MAX_DIGITS), _as_written(tree, text)
    except InputError:
        raise
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError("it cannot be read; write it as in 2*x**4 + y**4/3") from None


def _within(form: Any, digits: int) -> Any:
    if form.total_degree() > MAX_DEGREE:
        raise InputError(f"its degree is more than {MAX_DEGREE}")
    divisor, whole = form.clear_denoms()
    if max(divisor, *map(abs, whole.coeffs())) >= 10**digits:
        raise InputError(f"over one denominator, a coefficient has more than {MAX_DIGITS} digits")
    return form


def _polynomial(node: Any, text: str) -> Any:
    sympy, (x, y) = optional_module("sympy"), symbols()
    written = str(ast.get_source_segment(text, node))
    match node:
        case ast.Name("x" | "y" as name):
            return sympy.Poly(x if name == "x" else y, x, y, domain="QQ")
        case ast.Constant(value=int() | float()):
            value = to_fraction(parse_rational(written))
            return _within(sympy.Poly(sympy.Rational(value), x, y, domain="QQ"), 4 * MAX_DIGITS)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as operation, operand):
            return _polynomial(operand, text) * (-1 if isinstance(operation, ast.USub) else 1)
        case ast.BinOp(left, ast.Add() | ast.Sub() | ast.Mult() | ast.Div() | ast.Pow(), right):
            a, b = _polynomial(left, text), _polynomial(right, text)
            return _within(_combined(a, node.op, b, written), 4 * MAX_DIGITS)
    raise InputError(f"{excerpt(written)} is not x, y, a number, or + - * / ** of those")


def _as_written(node: Any, text: str) -> Any:
    """Take a tree that `_polynomial` has accepted."""
    if not isinstance(node, ast.BinOp):
        return _polynomial(node, text).as_expr()
    a, b = _as_written(node.left, text), _as_written(node.right, text)
    is_scaling = isinstance(node.op, ast.Div | ast.Pow)
    return _OPERATIONS[type(node.op)](a, b.expand() if is_scaling else b)


def steady(form: Any, written: Any) -> Any:
    """Return the form as an expression that cancels little in doubles.

    A sum of powers of sums is best as it is. Expanded, a slanted ball's terms dwarf their total,
    so it is first sheared until it crosses the x axis upright.
    """
    sympy, (x, y) = optional_module("sympy"), symbols()
    has_powers_of_sums = any(each.base.is_Add for each in written.atoms(sympy.Pow))
    if written.is_Add and has_powers_of_sums and written.is_polynomial(x, y):
        return written
    degree = form.total_degree()
    shear = form.nth(degree - 1, 1) / (degree * form.nth(degree, 0))
    return form.as_expr().xreplace({x: x - shear * y}).expand().xreplace({x: x + shear * y})


def _combined(a: Any, operation: ast.operator, b: Any, written: str) -> Any:
    number = b.LC() if b.is_ground else None
    match operation:
        case ast.Add():
            return a + b
        case ast.Sub():
            return a - b
        case ast.Mult():
            return a * b
        case ast.Div() if number:
            return a.mul_ground(1 / number)
        case ast.Pow() if number is not None and number.is_Integer:
            if abs(number) > (4 * MAX_DIGITS if a.is_ground else MAX_DEGREE // a.total_degree()):
                raise InputError(f"{excerpt(written)} is beyond degree {MAX_DEGREE} or the digits")
            if number >= 0:
                return a ** int(number)
            if a.is_ground and not a.is_zero:
                return a.one.mul_ground(a.LC() ** number)
    raise InputError(f"{excerpt(written)} is no polynomial")


def require_disk(form: Any) -> None:
    """Prove by counting real roots that form ≤ 1 is bounded, smooth and strictly convex.

    If a form is positive, its gradient is not zero (Euler), so the border is smooth. Its curvature
    has the sign of the Hessian. A bounded algebraic curve holds no segment, so convex is strict.
    """
    x, y = symbols()
    if form.is_ground or not form.is_homogeneous:
        raise InputError("it is not homogeneous: every term needs one and the same positive degree")
    degree = form.total_degree()
    if form.nth(degree, 0) <= 0 or form.eval(y, 1).count_roots():
        way = _negative_direction(form)
        raise InputError(f"its unit ball is not bounded: it is not positive {way}")
    hessian = form.diff(x, x) * form.diff(y, y) - form.diff(x, y) ** 2
    line = hessian.eval(y, 1)
    changes_sign = any(factor.count_roots() for factor, times in line.sqf_list()[1] if times % 2)
    if changes_sign or line.LC() < 0:
        way = _negative_direction(hessian)
        raise InputError(f"its unit ball is not convex: it bends inwards {way}")


def _negative_direction(form: Any) -> str:
    """Describe where a form is least, for a message."""
    terms = [(i, j, float(c)) for (i, j), c in form.terms()]

    def value(degrees: int) -> float:
        x, y = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        return float(sum(c * x**i * y**j for i, j, c in terms))

    least = min(range(360 if form.total_degree() % 2 else 180), key=value)
    return f"at about {least} degrees from the x axis"
