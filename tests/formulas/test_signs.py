"""Random formulas on degenerate rows, against Fractions, mpmath, and points that really move."""

import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.kernel.arithmetic.reals import signum
from tests.brute_force.formulas import NUMBERS, RandomFormula
from tests.conftest import INTERPRETED

FORMULAS = 4 if INTERPRETED else 60
EXACT_NUMBERS = {
    "thirds": lambda rng: Fraction(rng.randrange(-3, 4), 3),
    "long": lambda rng: 10**30 + rng.randrange(3),
    "any": lambda rng: rng.choice([1, 0.5, Fraction(1, 2), np.float32(0.5), np.int64(1), 2**70]),
}


def formulas(seed, *extras, **options):
    rng = random.Random(seed)
    for _ in range(FORMULAS):
        formula = RandomFormula(rng, extras, **options)
        try:
            yield formula, xs.predicate(*formula.dimensions)(formula.function(xs.sqrt, sign=signum))
        except xs.InputError as error:
            assert "divisor is zero" in str(error) or "radicand is negative" in str(error)


def columns(formula, rows):
    return [np.array(each) for each in zip(*map(formula.grouped, rows), strict=True)]


def agreed_signs(formula, predicate, rows, truth):
    signs = [
        truth([each.item() if isinstance(each, np.generic) else each for each in row])
        for row in rows
    ]
    for row, meant in zip(rows, signs, strict=True):
        if meant is None:
            with pytest.raises(xs.InputError, match=r"divisor is zero|radicand is negative"):
                predicate(*formula.grouped(row))
        else:
            assert predicate(*formula.grouped(row)) == meant, (formula.text, row)
    if kept := [row for row, meant in zip(rows, signs, strict=True) if meant is not None]:
        found = predicate(*map(list, zip(*map(formula.grouped, kept), strict=True)))
        assert found.tolist() == [each for each in signs if each is not None], formula.text
    return signs


@pytest.mark.parametrize("extras", [(), ("abs",), ("abs", "/"), ("sign",)])
@pytest.mark.parametrize("kind", NUMBERS | EXACT_NUMBERS)
def test_rational_formulas_agree_with_fractions(kind, extras):
    seen = Counter()
    for formula, predicate in formulas(f"{kind} {extras}", *extras):
        rows = [formula.row((NUMBERS | EXACT_NUMBERS)[kind]) for _ in range(12)]
        seen.update(agreed_signs(formula, predicate, rows, formula.sign))
    assert INTERPRETED or min(seen[-1], seen[0], seen[1]) > 10


@pytest.mark.parametrize("kind", sorted({*NUMBERS, "thirds"} - {"mixed"}))
def test_formulas_with_roots_agree_with_mpmath(kind):
    seen = Counter()
    for formula, predicate in formulas(kind, "sqrt", "sqrt", "sqrt", "/"):
        rows = [formula.row((NUMBERS | EXACT_NUMBERS)[kind]) for _ in range(5)]
        seen.update(agreed_signs(formula, predicate, rows, formula.sign_with_roots))
    assert INTERPRETED or min(seen[-1], seen[0], seen[1], seen[None]) > 3


def test_the_bound_holds_the_true_value():
    stages = Counter()
    for formula, predicate in formulas("explain", "abs", "/"):
        for number in (*NUMBERS.values(), EXACT_NUMBERS["thirds"]):
            if formula.sign(row := formula.row(number)) is not None:
                said = predicate.explain(*formula.grouped(row))
                assert said.exact == formula.function()(*formula.grouped(map(Fraction, row)))
                assert said.sign == formula.sign(row)
                if np.isfinite([said.value, said.bound]).all():
                    assert abs(Fraction(said.value) - said.exact) <= said.bound
                stages[said.stage] += 1
    assert stages.keys() == {"float", "limbs", "exact"}


def test_perturbed_signs_are_those_of_moved_points():
    broken = 0
    for formula, predicate in formulas("perturbed", depth=2):
        rows = [formula.row(lambda rng: rng.randrange(2)) for _ in range(8)]
        given = [[formula.rng.randrange(3) for _ in formula.dimensions] for _ in rows]
        keys = [[tuple(np.ravel(each)) for each in formula.grouped(row)] for row in rows]
        for ranks, options in ((given, {"ranks": np.transpose(given)}), (keys, {})):
            together = predicate.perturbed(*columns(formula, rows), **options)
            for row, own, found in zip(rows, ranks, together, strict=True):
                alone = predicate.perturbed(*formula.grouped(row), ranks=own if options else None)
                meant = formula.perturbed_sign(row, own)
                assert found == alone and meant in (found, None), (formula.text, row, own)
                broken += bool(meant and not formula.sign(row))
    assert broken > FORMULAS


def test_long_arrays_with_strides_and_single_points():
    rng = np.random.default_rng(0)
    table = rng.integers(0, 4, (600 if INTERPRETED else 70_000, 7)).astype(float)
    p, q = table[:, 4:0:-2], np.asfortranarray(table[:, 5:])
    meant = np.sign((q[:, 0] - p[:, 0]) * (2 - p[:, 1]) - (q[:, 1] - p[:, 1]) * (1 - p[:, 0]))
    for kind in (float, np.float32, np.uint8, ">f8"):
        found = xs.kernel.orientation(
            p.astype(kind, copy=False), q.astype(kind, copy=False), (1, 2)
        )
        assert found.dtype == np.int8 and np.array_equal(found, meant)
    assert xs.kernel.orientation(p[:0], q[:0], (1, 2)).shape == (0,)
