"""The line protocol, the corpus, and the examples that use them."""

import os
import shutil
import subprocess
import sys
from fractions import Fraction

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.oracle import candidates
from exactsweep.oracle.campaigns import to_campaign
from tests.brute_force import euclidean as brute
from tests.brute_force.signs import incircle, turn
from tests.conftest import ROOT

pytestmark = pytest.mark.once

SERVER = """
import os, sys, time, exactsweep as xs, json
for line in sys.stdin:
    task, count, *numbers = line.split()
    box, numbers = (numbers[:4], numbers[4:]) if task == "voronoi" else (None, numbers)
    points = [(float(x), float(y)) for x, y in zip(numbers[::2], numbers[1::2])]
    assert len(points) == int(count)
    print("# chatter")
    if len(points) > 5:
        {misbehave}
    if box:
        cells = xs.voronoi(points).to_shapely(list(map(float, box)))
        print(json.dumps([each.__geo_interface__ for each in cells]), flush=True)
    else:
        print(*xs.delaunay(points).simplices.flat, flush=True)
"""


def server(misbehave="pass"):
    return [sys.executable, "-c", SERVER.format(misbehave=misbehave)]


@pytest.mark.parametrize("task", ["delaunay", "voronoi"])
def test_a_persistent_command_passes(task):
    assert xs.hunt(server(), task=task, persistent=True, cases=60) is None


@pytest.mark.parametrize(
    ("misbehave", "kind"),
    [
        ("os.abort()", "crash"),
        ("time.sleep(99)", "hang"),
        ("print('error no', flush=True); continue", "refusal"),
    ],
)
def test_it_is_restarted_after_a_failure(misbehave, kind):
    campaign = to_campaign(
        server(misbehave), "l2", seconds=60, seed=0, timeout=4, task="delaunay", ignore=(),
        domain=xs.Domain(kinds="lattice"), persistent=True, tolerance=None, cases=2,
    )  # fmt: skip
    with campaign.runner() as runner:
        cases = [campaign.task.trial(0, number)[1] for number in (0, 1, 0)]
        verdicts = [campaign.judge(runner, case).verdict for case in cases]
    assert [[fault.kind for fault in each.faults] for each in verdicts] == [[], [kind], []]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    if not shutil.which("c++"):
        pytest.skip("no C++ compiler")
    folder = tmp_path_factory.mktemp("with a space")
    for name in ("adapter", "guard"):
        source = ROOT / f"examples/{name}.cpp"
        subprocess.run(["c++", "-std=c++17", source, "-o", folder / name], check=True)
    return folder


@pytest.mark.parametrize("task", ["delaunay", "orientation"])
def test_the_cpp_adapter_and_its_reproduction(built, task):
    finding = xs.hunt(str(built / "adapter"), task=task, persistent=True, seconds=3)
    again = subprocess.run(finding.reproduction, shell=True, capture_output=True, text=True).stdout
    assert len(finding.points) <= 5 and again.strip() == finding.output


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    for _ in range(2):
        assert main(["corpus", str(folder), "--max-points", "8"]) == 0
    return folder


def sections(path):
    head, *lines = path.read_text().splitlines()
    assert head == "exactsweep-corpus 1"
    while lines:
        (name, count), lines = lines[0].split(), lines[1:]
        size = int(count) if name != "numbers" else 0
        yield name, [line.split() for line in lines[:size]]
        lines = lines[size:]


def test_the_corpus_has_the_right_answers(corpus):
    names = dict(sections(corpus / "index.txt"))["triangulations"]
    assert len(names) == 22 * 4
    for (name,) in names:
        parts = dict(sections(corpus / name))
        points = [tuple(Fraction(float(v)) for v in row) for row in parts["points"]]
        faces = [list(map(int, row[1:])) for row in parts["faces"]]
        fans = [[face[0], *face[k : k + 2]] for face in faces for k in range(1, len(face) - 1)]
        assert not fans or brute.is_delaunay(points, fans)
        for face in faces:
            on_it = {p for p in points if not incircle(*(points[at] for at in face[:3]), p)}
            assert on_it == {points[at] for at in face}
        assert len(parts["edges"]) == len(set(points)) + len(faces) - 1  # Euler
    for name, truth in (("orientation", turn), ("incircle", incircle)):
        rows = dict(sections(corpus / f"{name}.txt"))[name]
        assert len(rows) == 2000 and {row[-1] for row in rows} == {"-1", "0", "1"}
        for *numbers, sign in rows[:300]:
            values = list(map(float, numbers))
            assert truth(*zip(values[::2], values[1::2], strict=True)) == int(sign)


def test_the_cpp_guard_agrees_with_check(built, corpus):
    paths = sorted(corpus.glob("*-6.txt"))
    wrong = subprocess.run([built / "guard", *paths], capture_output=True, text=True).stdout
    for path in paths:
        points = [tuple(map(float, row)) for row in dict(sections(path))["points"]]
        request = " ".join(["delaunay", "6", *(repr(v) for p in points for v in p)])
        reply = subprocess.run([built / "adapter"], input=request, capture_output=True, text=True)
        assert xs.check(points, list(map(int, reply.stdout.split()))).ok == (str(path) not in wrong)
    assert 0 < wrong.count("wrong") < len(paths)


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    (tmp_path / "index.txt").write_text("mine")
    assert main(["corpus", str(tmp_path)]) == 2 and (tmp_path / "index.txt").read_text() == "mine"


def test_the_node_adapter(tmp_path):
    if not shutil.which("npm") and not os.environ.get("CI"):
        pytest.skip("there is no npm")
    install = [
        "npm",
        "install",
        "--no-audit",
        "--prefix",
        tmp_path,
        "delaunator@5.0.1",
        "earcut@3.0.1",
    ]
    subprocess.run(install, check=True, capture_output=True)
    command = ["node", shutil.copy(ROOT / "examples/adapter.mjs", tmp_path)]
    easy = xs.Domain("int32", bounds=(0, 99), kinds=["lattice", "comb"], duplicates=False)
    for task in ("delaunay", "polygon"):
        assert xs.survey(command, task=task, persistent=True, domain=easy, cases=30).ok
        assert xs.hunt(command, task=task, persistent=True, seconds=20).repeats


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r"python C:\work\tri.py", ["python", r"C:\work\tri.py"]),
        (r'python "C:\my work\tri.py" -x', ["python", r"C:\my work\tri.py", "-x"]),
        (r"python .\tri.py", ["python", r".\tri.py"]),
        (r"python my\ tri.py '#1'", ["python", "my tri.py", "#1"]),
    ],
)
def test_a_windows_path_keeps_its_backslashes(command, words):
    assert candidates._words(command) == words
