import os
import re
import select
import signal
import subprocess
import sys

import numpy as np
import pytest

from exactsweep.cli import main
from tests.conftest import ROOT
from tests.support.peers import unordered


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
        (["tessellate"], "No such command"),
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
        assert re.search(rb"insertion +\d+% \|", shown.read(4096))


@pytest.fixture
def wrong_answer(tmp_path):
    (tmp_path / "p").write_text("0 0\n2 -1\n4 0\n2 1\n")
    (tmp_path / "t").write_text("0 1 2\n0 2 3\n")
    return "check", tmp_path / "p", tmp_path / "t"


def environment(unbuffered, **more):
    return os.environ | {"PYTHONUNBUFFERED": "1" * unbuffered} | more


@pytest.mark.once
@pytest.mark.parametrize("unbuffered", [False, True])
def test_a_failing_verdict_keeps_its_status_when_the_reader_has_left(wrong_answer, unbuffered):
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run(
        command(*wrong_answer), stdout=writer, stderr=writer, env=environment(unbuffered)
    )
    os.close(writer)
    assert run.returncode == 1


@pytest.mark.once
@pytest.mark.skipif(os.name != "posix", reason="needs a limit on a file's size")
@pytest.mark.parametrize("unbuffered", [False, True])
@pytest.mark.parametrize("words", ["generate lattice", "--help", "check"])
def test_output_that_is_cut_off_is_status_2(tmp_path, wrong_answer, unbuffered, words):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)); "
    arguments = command(*(wrong_answer if words == "check" else words.split()), prelude=limit)
    # The limit would cut off cached bytecode too, and break every later import of it.
    variables = environment(unbuffered, PYTHONDONTWRITEBYTECODE="1")
    with open(tmp_path / "out", "wb") as output:
        run = subprocess.run(arguments, stdout=output, stderr=subprocess.PIPE, env=variables)
    assert (run.returncode, run.stderr) == (
        2,
        b"exactsweep: cannot write the output: File too large\n",
    )


@pytest.mark.once
@pytest.mark.parametrize("encoding", ["ascii", "latin-1"])
def test_a_terminal_without_unicode(tmp_path, encoding):
    (tmp_path / "p").write_text("".join(f"{x} 0\n" for x in range(12)))
    (tmp_path / "q").write_text("0 0\n1 \u0416\n", encoding="utf-8")
    for arguments, status, shown in (
        (["--help"], 0, b"l1.5, ..."),
        (["census", tmp_path / "p"], 0, b"7 ...)"),
        (["census", tmp_path / "q"], 2, b"u0416"),
    ):
        run = subprocess.run(
            command(*arguments), capture_output=True, env=environment(0, PYTHONIOENCODING=encoding)
        )
        assert run.returncode == status and shown in run.stdout + run.stderr


@pytest.mark.once
@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
@pytest.mark.parametrize("as_function", [False, True])
def test_a_hunt_that_is_stopped_leaves_no_candidate_running(tmp_path, name, as_function):
    os.mkfifo(tmp_path / "alive")
    (tmp_path / "stuck.py").write_text(
        "import time\n"
        "def run(points=None):\n"
        "    with open('alive', 'w') as alive:\n"
        "        print('here', file=alive, flush=True)\n"
        "        time.sleep(60)\n"
        "if __name__ == '__main__':\n"
        "    run()\n"
    )
    candidate = ["stuck:run"] if as_function else [sys.executable, "stuck.py"]
    with (
        subprocess.Popen(command("hunt", "--timeout", 60, *candidate), cwd=tmp_path) as hunt,
        open(tmp_path / "alive", "rb", buffering=0) as alive,
    ):
        assert alive.readline() == b"here\n"
        hunt.send_signal(getattr(signal, name))
        assert select.select([alive], [], [], 30)[0] and alive.read() == b""
        assert hunt.wait() == (143 if name == "SIGTERM" else -9)


def test_closed_standard_input(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stdin", None)
    assert main(["delaunay", "-"]) == 2 and "closed" in capsys.readouterr().err
