import subprocess
import sys

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.oracle.inputs.segment_generators import SEGMENT_FAMILIES

pytestmark = pytest.mark.once

OURS = """
import sys, exactsweep as xs
for line in sys.stdin if sys.argv[1:] else ["constrained " + sys.stdin.read()]:
    _, count, _, *words = line.split()
    points = list(zip(*[map(float, words[: 2 * int(count)])] * 2))
    mesh = xs.constrained_delaunay(points, list(map(int, words[2 * int(count) :])))
    print(mesh.simplices.tolist(), flush=True)
"""


def forgetful(points, segments):
    return xs.constrained_delaunay(points, segments[:2])


def inside_only(points, segments):
    mesh = xs.constrained_delaunay(points, segments)
    return mesh.simplices[mesh.inside] if mesh.inside.any() else mesh.simplices


def test_our_own_is_right_on_every_family():
    found = xs.survey(xs.constrained_delaunay, task="constrained", cases=300)
    assert found.ok and set(found.counts) == set(SEGMENT_FAMILIES) and found.cases == 300


def test_points_and_segments_are_shrunk_and_the_report_runs():
    finding = xs.hunt(forgetful, task="constrained", domain=xs.Domain("int32", duplicates=False))
    assert len(finding.segments) == 3 and len(finding.points) <= 7
    assert finding.verdict.faults[0].kind == "segment missing"
    assert f"segments = {finding.segments.tolist()}" in str(finding)
    output = subprocess.check_output([sys.executable, "-c", finding.reproduction], text=True)
    assert "segment missing" in output


def test_the_report_wants_the_whole_hull_as_the_hunt_did():
    finding = xs.hunt(inside_only, task="constrained", domain=xs.Domain("int32", duplicates=False))
    output = subprocess.check_output([sys.executable, "-c", finding.reproduction], text=True)
    assert "hull not covered" in output
    right = finding.reproduction.replace(f"{__name__}.inside_only(", "xs.constrained_delaunay(")
    assert subprocess.check_output([sys.executable, "-c", right], text=True).startswith("ok")


@pytest.mark.parametrize(("flags", "cases"), [(["stay"], 30), ([], 2)])
def test_commands_get_their_segments(flags, cases):
    command = [sys.executable, "-c", OURS, *flags]
    found = xs.survey(command, task="constrained", persistent=bool(flags), cases=cases, timeout=60)
    assert found.ok and found.cases == cases


def test_the_corpus_holds_segments_and_their_faces(tmp_path):
    flags = ["--kinds", "lattice,near-line", "--max-points", "12"]
    assert main(["corpus", str(tmp_path), "--task", "constrained", *flags]) == 0
    assert main(["corpus", str(tmp_path), *flags]) == 0
    _, _, _, *names = (tmp_path / "constrained.txt").read_text().splitlines()
    assert len(names) == 2 * 5 * len(SEGMENT_FAMILIES)
    for name in names:
        lines, sections = iter((tmp_path / name).read_text().splitlines()[1:]), {}
        for title, count in map(str.split, lines):
            sections[title] = [list(map(float, next(lines).split())) for _ in range(int(count))]
        fans = [[f[1], f[k], f[k + 1]] for f in sections["faces"] for k in range(2, len(f) - 1)]
        assert xs.check(sections["points"], fans, segments=sections["segments"]), name
