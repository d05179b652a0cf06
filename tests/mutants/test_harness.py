"""The rules make the edits that matter, and only a caught edit counts as a kill."""

import ast
import os
from itertools import count

import pytest

from . import __main__ as command
from .edits import mutants_of, source_of
from .harmless import HARMLESS
from .runner import BY_PROOFS, BY_TESTS, PASSED, outcomes

pytestmark = pytest.mark.once


@pytest.mark.parametrize(
    ("function", "edit", "edited_text"),
    [
        ("arithmetic.limbs._reserve", "drop self.is_full", "if (at + size > CAPACITY)"),
        ("arithmetic.limbs.difference", "never len(self.fine)", "if False else gap"),
        (
            "lp.disks.separation_bits",
            "exact.length_bits for exact.separation_bits",
            "(exact.length_bits(self.m, bits))",
        ),
        ("lp.filters.slope", "zero the radius size[1]", "return (sign * size[0], 0.0)"),
        ("moscow.filters.reach", "never beyond == UNCERTAIN", "(UNCERTAIN if False else 1)"),
    ],
)
def test_the_rules_make_the_subtlest_edits(function, edit, edited_text):
    module = function.rpartition(".")[0]
    (mutant,) = (each for each in mutants_of(module) if each.key == (function, edit))
    assert edited_text in mutant.source() and edited_text not in source_of(module)
    assert ast.dump(ast.parse(mutant.source())) != ast.dump(ast.parse(source_of(module)))
    assert mutant.key not in HARMLESS


@pytest.mark.skipif(os.name != "posix", reason="needs fork")
def test_a_hang_or_a_crash_is_no_verdict():
    ways = {
        "hang": lambda: sum(1 for _ in count()),
        "crash": lambda: os._exit(0),
        "raise": {}.popitem,
    }
    jobs = [(name, "euclidean.filters", name, "") for name in ways]
    found = dict(outcomes(jobs, 1, lambda folder, module, name: ways[name](), seconds=0.2))
    assert (found["hang"], found["crash"]) == ("timed out", "crashed with status 0")
    assert "KeyError" in found["raise"]


@pytest.mark.parametrize(
    ("unedited", "first", "listed", "status", "printed"),
    [
        (PASSED, BY_TESTS, None, 0, "1 killed by tests, 0 harmless, 0 survived"),
        (PASSED, PASSED, "first", 0, "1 harmless, 0 survived"),
        (PASSED, PASSED, None, 1, "0 harmless, 1 survived"),
        (PASSED, BY_TESTS, "first", 1, "1 stale"),
        (PASSED, BY_TESTS, "an edit that is never made", 1, "1 stale"),
        (PASSED, "timed out", "first", 1, "1 no verdict"),
        (
            BY_TESTS,
            BY_TESTS,
            None,
            "the unedited euclidean.double_double does not pass: " + BY_TESTS,
            "",
        ),
    ],
)
def test_what_fails_a_run(monkeypatch, capsys, unedited, first, listed, status, printed):
    def pretend(jobs, workers):
        for at, (label, _, name, _) in enumerate(jobs):
            yield label, unedited if not name else BY_PROOFS if at else first

    function, edit = next(mutants_of("euclidean.double_double")).key
    table = {(function, edit if listed == "first" else listed): ""} if listed else {}
    monkeypatch.setattr("sys.argv", ["mutants", "euclidean.double_double"])
    monkeypatch.setattr(command, "prepare", lambda: None)
    monkeypatch.setattr(command, "outcomes", pretend)
    monkeypatch.setattr(command, "HARMLESS", table)
    assert command.main() == status
    assert printed in capsys.readouterr().out
