import subprocess
import sys

import pytest

from exactsweep.cli import main

from .conftest import ROOT
from .peers import unordered


def test_triangles_go_to_standard_output():
    run = subprocess.run(
        [sys.executable, "-m", "exactsweep", "delaunay", "-"],
        input="0 0\n1 0\n0 1\n1 1\n",
        capture_output=True,
        text=True,
    )
    assert unordered(line.split() for line in run.stdout.splitlines()) == [[0, 1, 2], [1, 2, 3]]
    assert run.returncode == 0 and "2 triangles" in run.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["delaunay", "missing.csv"], "missing.csv: No such file"),
        (["delaunay", str(ROOT)], "directory"),
        (["delaunay", str(ROOT / "LICENSE")], "line"),
        (["delaunay", str(ROOT / "examples/degenerate.csv"), "--metric", "x"], "unknown metric"),
        (["delaunay"], "Missing argument"),
        (["triangulate"], "No such command"),
    ],
)
def test_bad_input_is_one_line_and_status_2(capsys, arguments, message):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert not out and message in err and err.count("\n") == 1
