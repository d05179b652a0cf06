"""Runs the manual: `pycon` blocks as doctests, `python` as code, and `console` in a shell."""

import doctest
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
from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.once
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    text, names = page.read_text(encoding="utf-8"), {}
    for target in re.findall(r"\]\(([^)#:]+)[)#]", text):
        assert (page.parent / target).exists(), target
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


def test_the_library_page_names_everything_public():
    text = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    assert [name for name in xs.__all__ if not re.search(rf"`(xs\.)?{name}\b", text)] == []


@pytest.mark.once
def test_lloyds_relaxation_evens_the_cells(capsys):
    runpy.run_path(str(ROOT / "examples/lloyd.py"))
    first, *_, last = map(int, re.findall(r"(\d+)%", capsys.readouterr().out))
    assert last < first / 3
