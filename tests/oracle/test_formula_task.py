"""Hunts, surveys and corpora for any predicate."""

import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from click.testing import CliRunner

import exactsweep as xs
from exactsweep.cli import exactsweep
from exactsweep.oracle.inputs.domains import Limits
from exactsweep.oracle.inputs.near_zeros import BORDER, NEAREST, NearZeros
from tests.conftest import ROOT

pytestmark = pytest.mark.once


def in_ball(center, radius, p):
    return radius**2 - sum((p[k] - center[k]) ** 2 for k in range(3))


def nearer(a, b, t):
    return np.sqrt(a[0] ** 2 + a[1] ** 2) - np.sqrt(t) - b[0] / b[1]


def in_doubles(center, radius, p):
    return in_ball(center.astype(float), float(radius), p.astype(float))


ball = xs.predicate(3, 1, 3)(in_ball)
exact_nearer = xs.predicate(2, 2, 1)(nearer)


@pytest.mark.parametrize(
    ("candidate", "task", "domain"),
    [
        (in_ball, ball, None),
        (in_ball, ball, xs.Domain("float32", bounds=(1, 100))),
        (in_doubles, ball, xs.Domain("int32")),
        (nearer, exact_nearer, None),
    ],
)
def test_a_float_version_is_caught(candidate, task, domain):
    finding = xs.hunt(candidate, task=task, domain=domain, cases=400)
    given = [np.array(each, domain.numbers if domain else float)[()] for each in finding.points]
    assert np.sign(candidate(*given)) != task(*finding.points)
    assert finding.repeats and "wrong sign" in str(finding)


def test_a_reproduction_runs():
    finding = xs.hunt(in_ball, task="tests.oracle.test_formula_task:ball")
    script = finding.reproduction
    value, meant = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT).split()
    assert np.sign(float(value)) != int(meant)


def test_the_predicate_itself_passes_a_survey():
    survey = xs.survey(exact_nearer, task=exact_nearer, cases=600)
    assert survey.ok and survey.cases > 400 and "extreme zero" in survey.counts


def test_the_nearest_zeros_are_far_below_a_rounding():
    zeros, sizes = NearZeros(ball, Limits(None)), {}
    for kind in (BORDER, NEAREST):
        rows = (zeros.row(kind, random.Random(seed)) for seed in range(21))
        said = [ball.explain(row[:3], row[3], row[4:]) for row in rows]
        sizes[kind] = np.median([abs(float(each.exact)) / each.bound for each in said])
    assert sizes[NEAREST] < 1e-6 < sizes[BORDER] < 1


def test_a_command_gets_a_line_for_each_argument(tmp_path):
    (script := tmp_path / "ball.awk").write_text(
        "NR == 1 { split($0, c) } NR == 2 { r = $1 } "
        "NR == 3 { print r * r - ($1 - c[1]) ^ 2 - ($2 - c[2]) ^ 2 - ($3 - c[3]) ^ 2 }"
    )
    finding = xs.hunt(["awk", "-f", script], task=ball, seconds=2)
    assert finding.verdict.faults[0].kind == "wrong sign"


def test_a_corpus(tmp_path):
    for task in ("tests.oracle.test_formula_task:ball", "orientation"):
        assert (
            not CliRunner().invoke(exactsweep, ["corpus", str(tmp_path), "--task", task]).exit_code
        )
    lines = (tmp_path / "predicate-in_ball.txt").read_text().splitlines()
    assert lines[:4] == [
        "exactsweep-corpus 1",
        "numbers float64",
        "dimensions 3 1 3",
        "in_ball 2000",
    ]
    rows = [[Fraction(float(word)) for word in line.split()] for line in lines[4:]]
    assert all(np.sign(in_ball(row[:3], row[3], row[4:7])) == row[7] for row in rows)
    assert {row[7] for row in rows} == {-1, 0, 1}


@pytest.mark.parametrize("task", [in_ball, "math:sqrt", "no_such_module:ball"])
def test_what_is_no_predicate(task):
    with pytest.raises(xs.InputError, match="task"):
        xs.hunt(in_ball, task=task)


def test_a_formula_that_never_has_a_value_is_no_clean_hunt():
    lens = xs.predicate(1, 1)(lambda a, b: xs.sqrt(1 - (a - 10**7) ** 2) - b)
    with pytest.raises(xs.InputError, match="bounds"):
        xs.hunt(lambda a, b: 1, task=lens)
