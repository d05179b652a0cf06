"""The C that a predicate writes, under real compilers."""

import ctypes
import os
import random
import shutil
import subprocess

import pytest

import exactsweep as xs
from tests.brute_force.formulas import NUMBERS, RandomFormula

pytestmark = pytest.mark.once
STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
READY = ["orientation", "incircle", "orientation3d", "insphere", "power_test"]


def compiled(compiler, folder, source, *flags):
    if not shutil.which(compiler) and not os.environ.get("CI"):
        pytest.skip(f"there is no {compiler}")
    (path := folder / "source.c").write_text(source)
    command = [compiler, *flags, "-shared", "-fPIC", path, "-o", folder / "library.so"]
    return subprocess.run(command, capture_output=True, text=True)


def called(function, arguments):
    doubles = ctypes.c_double
    return function(
        *((doubles * len(a))(*a) if isinstance(a, list) else doubles(a) for a in arguments)
    )


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
@pytest.mark.parametrize("fusing", ["fast", "off"])
def test_it_has_the_exact_signs(compiler, fusing, tmp_path):
    rng, predicates = random.Random(compiler + fusing), {}
    for at in range(8):
        formula = RandomFormula(rng, ["abs"])
        function = formula.function()
        function.__name__ = f"formula{at}"
        predicates[xs.predicate(*formula.dimensions)(function)] = formula
    ready = [getattr(xs.kernel, name) for name in READY]
    source = "".join(each.to_c() for each in [*predicates, *ready])
    flags = "-std=c99", "-O2", "-march=native", f"-ffp-contract={fusing}"
    assert compiled(compiler, tmp_path, source, *flags, *STRICT).stderr == ""
    library = ctypes.CDLL(tmp_path / "library.so")
    for number in list(NUMBERS.values()) * 25:
        for predicate, formula in predicates.items():
            row = formula.row(number)
            found = called(library[predicate.__name__], formula.grouped(row))
            assert found == formula.sign(row), (formula.text, row)
        for predicate in ready:
            points = [[number(rng) for _ in range(size)] for size in predicate.dimensions]
            assert called(library[predicate.__name__], points) == predicate(*points), points


def test_cpp_includes_it_whatever_the_names(tmp_path):
    @xs.predicate(2, 1, 1, 3)
    def main(new, double, λ, unused):
        return new[0] * double - λ

    source = f"#include <cmath>\n{main.to_c() * 2}{xs.kernel.incircle.to_c()}"
    assert compiled("g++", tmp_path, source, *STRICT).stderr == ""
    assert called(ctypes.CDLL(tmp_path / "library.so").predicate, [[0.1, 0], 3, 0.3, [0] * 3]) == 1


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_it_refuses_fast_math(compiler, tmp_path):
    outcome = compiled(compiler, tmp_path, xs.kernel.orientation.to_c(), "-ffast-math")
    assert outcome.returncode and "without -ffast-math" in outcome.stderr


def test_two_formulas_of_one_name_clash(tmp_path):
    first, second = map(xs.predicate(1, 1), (lambda a, b: a - b, lambda a, b: a * b))
    assert compiled("gcc", tmp_path, first.to_c() + second.to_c()).returncode
    assert not compiled("gcc", tmp_path, first.to_c() + second.to_c("other")).returncode
