"""Runs the manual: `pycon` blocks as doctests, `python` as code, and `console` in a shell."""

import doctest
import importlib
import inspect
import os
import re
import runpy
import shutil
import subprocess
import sys
import types
from pathlib import Path

import pytest

import exactsweep as xs
from docs import build
from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(path):
    titles = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.once
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    text, names = page.read_text(encoding="utf-8"), {}
    if page.name == "reference.md":  # its examples are the docstrings', which have their own test
        names["xs"], text = xs, re.sub(r"(?s)### (hunt|survey)\n.*?(?=###)", r"### \1\n", text)
    if page.name == "tutorial.md":
        pytest.importorskip("scipy")
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", text):
        path = page.parent / target if target else page
        assert path.exists() and (not anchor or anchor in anchors(path)), (target, anchor)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    mine = types.SimpleNamespace(triangulate=lambda points: xs.delaunay(points).simplices)
    monkeypatch.setitem(sys.modules, "mine", mine)
    for language, block in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text):
        if language == "python":
            exec(block, names)
            for name in [name for name in names if name.startswith("test_")]:
                names.pop(name)()
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, None)
            assert (
                not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
                .run(test, clear_globs=False)
                .failed
            )
            names = test.globs
        elif language == "console":
            for line, expected in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
                output = subprocess.run(
                    f"({line}) 2>&1", shell=True, capture_output=True, text=True
                ).stdout
                assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), (
                    output
                )


def test_the_reference_is_current_and_has_everything_public():
    assert (ROOT / "docs/reference.md").read_text(encoding="utf-8") == build.reference()
    meant = {*xs.__all__} - {"kernel"}
    for module in build.MODULES:
        meant |= {f"{module}.{n}" for n in importlib.import_module(f"exactsweep.{module}").__all__}
    assert sorted(" ".join(build.SECTIONS.values()).split()) == sorted(meant)


@pytest.mark.parametrize("name", " ".join(build.SECTIONS.values()).split())
def test_each_public_call_tells_of_its_arguments_and_has_an_example(name):
    value = build.public(name)
    text = inspect.getdoc(value)
    if inspect.isfunction(value):
        assert ">>>" in text
    if build.is_called(value) and "arguments are as for" not in text:
        prose = text.partition(">>>")[0]
        assert [p for p in inspect.signature(value).parameters if p not in prose] == []
    for member in vars(value).values() if inspect.isclass(value) else ():
        if inspect.ismethoddescriptor(member) and callable(member):
            assert inspect.signature(member)  # compiled methods too


@pytest.mark.once
def test_lloyds_relaxation_evens_the_cells(capsys):
    runpy.run_path(str(ROOT / "examples/lloyd.py"))
    first, *_, last = map(int, re.findall(r"(\d+)%", capsys.readouterr().out))
    assert last < first / 3
