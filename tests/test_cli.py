import os
import re
import subprocess
import sys

import numpy as np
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


def command(*arguments, prelude=""):
    script = f"import sys, exactsweep.cli; {prelude}sys.exit(exactsweep.cli.main())"
    return [sys.executable, "-c", script, *map(str, arguments)]


@pytest.mark.once
def test_a_closed_pipe_ends_quietly(tmp_path):
    np.save(tmp_path / "p.npy", np.random.default_rng(0).random((50_000, 2)))
    pipe = subprocess.PIPE
    with subprocess.Popen(command("delaunay", tmp_path / "p.npy"), stdout=pipe, stderr=pipe) as run:
        run.stdout.readline()
        run.stdout.close()
        assert (run.stderr.read(), run.wait()) == (b"", 0)


@pytest.mark.once
def test_the_progress_bar_is_for_terminals_only(tmp_path):
    pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")
    np.save(tmp_path / "p.npy", np.random.default_rng(0).random((2000, 2)))
    at_once = "exactsweep.commands.options.SECONDS_BEFORE_A_BAR = 0; "
    arguments = command("delaunay", tmp_path / "p.npy", prelude=at_once)
    assert b"%" not in subprocess.run(arguments, capture_output=True).stderr
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    subprocess.run(arguments, stdout=subprocess.DEVNULL, stderr=terminal)
    os.close(terminal)
    with open(screen, "rb", buffering=0) as shown:
        assert re.search(rb"sweep +\d+% \|", shown.read(4096))
