"""A distance's formula: its tapes at any precision, and its exact values."""

from collections.abc import Callable
from functools import cache, cached_property, lru_cache
from itertools import count
from typing import Any

from gmpy2 import mpfr, mpq

from ..._compiled import in_doubles
from ..arithmetic.numbers import (
    Point,
    Rational,
    common_unit,
    sign,
    simplest_between,
)
from ..arithmetic.precisions import precise_intervals, working_precision
from ..arithmetic.reals import Real, from_sympy
from ..arithmetic.vectors import cross
from ..errors import InputError
from ..extras import optional_module
from ..formulas.enclosures import Enclosure
from ..formulas.evaluation import rough_enclosure
from ..formulas.programs import Program
from ..formulas.tapes import Formula, Tape, value_of
from ..lp import guesses
from ..stages import UNCERTAIN
from . import filters

UNBOUNDED = float("inf")


@cache
def symbols() -> tuple[Any, Any]:
    x, y = optional_module("sympy").symbols("x y", real=True)
    return x, y


def formula_of(*expressions: Any) -> Formula:
    tape = Tape(2)
    known = dict(zip(symbols(), tape.inputs, strict=True))
    return tape.formula(*(from_sympy(each, known, tape.constant) for each in expressions))


class Gauge:
    """The distance is a power of the *level*, times a constant. Centres need only the level.

    If that is a polynomial, `terms` holds its coefficients, from x^degree to y^degree.
    """

    def __init__(self, distance: Any) -> None:
        self.sympy, (x, y) = optional_module("sympy"), symbols()
        self.distance, level = distance, distance.as_independent(x, y, as_Add=False)[1]
        while level.is_Pow and level.exp.is_Rational and 0 < level.exp < 1:
            level = level.base
        self.terms: list[Rational] = []
        form = level.as_poly(x, y) if level.is_polynomial(x, y) else None
        if form is not None and form.is_homogeneous and all(c.is_Rational for c in form.coeffs()):
            degree, largest = form.total_degree(), max(map(abs, form.coeffs()))
            found = (form.nth(degree - k, k) / largest for k in range(degree + 1))
            self.terms, level = [mpq(each.p, each.q) for each in found], level / largest
        self.degree = len(self.terms) - 1
        self.level, self.across = level, level.diff(x)
        self.formula = formula_of(level, self.across, level.diff(y), distance)
        self.level_program = Program(formula_of(level))
        self._lowest: dict[int, Any] = {}
        self._lowest_at: Any = 0
        self._mirrors: dict[tuple[Rational, ...], bool] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Gauge, (self.distance,)

    def rough_tape(self) -> Any:
        """Return a new one, in doubles. It has registers, so two threads must not share it."""
        return in_doubles(filters).Tape(rough_enclosure(self.formula), self.formula.outputs)

    def tape(self, bits: int) -> Any:
        """Call it inside `working_precision(bits)`."""
        enclosure = Enclosure(precise_intervals(bits), self.formula, list, mpfr)
        return filters.Tape(enclosure, self.formula.outputs)

    def lowest(self, bits: int) -> Any:
        """Enclose the least distance from a site to the line that is 1 below it.

        Along that line the distance is convex, so it lies above its tangent. Its least value is
        between any two places where it falls and rises.
        """
        if bits not in self._lowest:
            with working_precision(bits):
                self._lowest[bits] = self._enclose_lowest(bits)
        return self._lowest[bits]

    @cached_property
    def rough_lowest(self) -> list[float]:
        """The doubles nearest to that interval's middle and radius."""
        with working_precision(53):
            return [float(mpfr(each, 53)) for each in self.lowest(256)]

    @cached_property
    def downwards(self) -> Point | None:
        """The offset to the nearest point of that line, if it is a short rational."""
        with working_precision(256):
            t = mpq(self._seek_lowest(256))
        for bits in (4, 16, 48, 128):
            way = simplest_between(t - mpq(1, 2**bits), t + mpq(1, 2**bits)), mpq(-1)
            if not self.sign_across(way):
                return way
        return None

    def _seek_lowest(self, bits: int) -> Any:
        tape, step, t = self.tape(bits), mpfr(2) ** -(bits // 2), mpfr(self._lowest_at)
        low, high, stride = -UNBOUNDED, UNBOUNDED, UNBOUNDED
        for _ in range(4 * bits):
            value, later = (tape.gradient(((x, 0.0), (mpfr(-1), 0.0)))[0] for x in (t, t + step))
            if precise_intervals(bits).sign(value) == UNCERTAIN:
                break
            low, high = (low, t) if value[0] > 0 else (t, high)
            rate = (later[0] - value[0]) / step
            moved = guesses.next_guess(t, value[0], rate, low, high, stride)
            t, stride = moved, abs(moved - t)
        self._lowest_at = t
        return t

    def _enclose_lowest(self, bits: int) -> Any:
        tape, precise, line = self.tape(bits), precise_intervals(bits), (mpfr(-1), 0.0)
        if self.downwards:
            return tape.distance((precise.around(mpfr(self.downwards[0])), line))
        t = self._seek_lowest(bits)
        span = 2 + abs(t)
        before, here, after = (
            tape.gradient(((x, 0.0), line))[0] for x in (t - span / 2, t, t + span / 2)
        )
        if (precise.sign(before), precise.sign(after)) != (-1, 1):
            return mpfr(1), UNBOUNDED
        # Its slope is the level's, times distance / level, over a degree of at least 1.
        distance = tape.distance(((t, 0.0), line))
        fall = precise.multiply(precise.divide(here, tape.level(((t, 0.0), line))), distance)
        return precise.add(distance, (0.0, precise.size(precise.multiply(fall, (span, 0.0)))))

    def whole_bits(self, bits: int) -> tuple[int, int]:
        """Count a polynomial's whole coefficients as more bits in its offsets, and its divisor."""
        unit = common_unit(self.terms)
        length = self.degree * sum(map(abs, self.terms)) / unit
        return bits + -(-int(length).bit_length() // self.degree), int(1 / unit).bit_length()

    def _at(self, formula: Any, v: Point) -> Any:
        exact = (self.sympy.Rational(int(each.numerator), int(each.denominator)) for each in v)
        return formula.xreplace(dict(zip(symbols(), exact, strict=True)))

    def _sign(self, enclose: Callable[..., Any], value: Callable[[], Any], *places: Point) -> int:
        """A formula's values are algebraic, so a zero is found, and any other shows its sign."""
        for bits in (128 << doubling for doubling in count()):
            with working_precision(bits):
                precise = precise_intervals(bits)
                boxes = (tuple(precise.around(mpfr(each)) for each in v) for v in places)
                answer = precise.sign(enclose(self.tape(bits), precise, *boxes))
            if answer != UNCERTAIN:
                return int(answer)
            if bits == 256 and self._is_zero(value()):
                return 0
            if bits > 2**20:
                break
        raise InputError("the distance cannot be enclosed; does it divide by zero?")

    def _is_zero(self, value: Any) -> bool:
        return bool(value == 0 or self.sympy.minimal_polynomial(value).is_Symbol)

    def compare(self, u: Point, v: Point) -> int:
        """Return the sign of the distance along u less that along v."""
        if self.terms:
            return sign(_value(self.terms, u) - _value(self.terms, v))
        if not (any(u) and any(v)):
            return any(u) - any(v)
        if Real in map(type, (*u, *v)):
            level = self.level_program.formula
            return sign(value_of(level, u) - value_of(level, v))
        return self._sign(
            lambda tape, precise, a, b: precise.subtract(tape.level(a), tape.level(b)),
            lambda: self._at(self.level, u) - self._at(self.level, v),
            u,
            v,
        )

    def sign_across(self, v: Point) -> int:
        """Return the sign of the distance's slope in x."""
        if self.terms:
            degree = self.degree
            return sign(_value([(degree - k) * self.terms[k] for k in range(degree)], v))
        return self._sign(
            lambda tape, _, a: tape.gradient(a)[0], lambda: self._at(self.across, v), v
        )

    def has_mirror(self, u: Point, w: Point) -> bool:
        """Tell whether the linear map that reverses u and keeps w keeps every distance."""
        if self.terms:  # the difference is a polynomial in k, with a zero at 0 too
            return not any(
                self.compare((w[0] + k * u[0], w[1] + k * u[1]), (w[0] - k * u[0], w[1] - k * u[1]))
                for k in range(1, self.degree + 1)
            )
        turn = mpq(cross(u, w))
        entries = tuple(2 * u[i] * each / turn for i in (0, 1) for each in (w[1], -w[0]))
        if entries not in self._mirrors:
            (x, y), (a, b, c, d) = symbols(), map(self.sympy.Rational, map(str, entries))
            image = self.level.xreplace({x: x - a * x - b * y, y: y - c * x - d * y})
            self._mirrors[entries] = (image - self.level).expand() == 0
        return self._mirrors[entries]

    @cached_property
    def is_symmetric(self) -> bool:
        x, y = symbols()
        return bool((self.level.xreplace({x: -x, y: -y}) - self.level).expand() == 0)

    @cached_property
    def rough(self) -> Callable[[Any, Any], Any]:
        """The distance, on arrays of doubles."""
        found: Callable[[Any, Any], Any] = self.sympy.lambdify(symbols(), self.distance, "numpy")
        return found


def _value(terms: list[Rational], v: Point) -> Rational:
    total, power = mpq(0), mpq(1)
    for term in terms:
        total, power = total * v[0] + term * power, power * v[1]
    return total


proved_gauge = lru_cache(maxsize=16)(Gauge)
