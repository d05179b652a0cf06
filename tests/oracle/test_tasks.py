"""Each task against right and spoiled candidates; `survey`; reports."""

import json
import logging
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS
from tests.brute_force.signs import incircle, turn
from tests.conftest import ROOT
from tests.support import candidates
from tests.support.candidates import moody, our_cells, plain_incircle, plain_turn, twisted
from tests.support.peers import geos_cells

pytestmark = pytest.mark.once


RIGHT = {
    "delaunay": xs.delaunay,
    "voronoi": our_cells,
    "orientation": lambda *points: turn(*(p.tolist() for p in points)),
    "incircle": lambda *points: incircle(*(p.tolist() for p in points)),
}


@pytest.mark.parametrize("numbers", ["float64", "float32", "int64"])
@pytest.mark.parametrize("task", RIGHT)
def test_a_right_candidate_passes(task, numbers, caplog):
    domain, cases = xs.Domain(numbers, max_points=12, kinds=GENERATORS), 96
    with caplog.at_level(logging.INFO, "exactsweep"):
        assert xs.hunt(RIGHT[task], task=task, domain=domain, cases=cases) is None
    assert caplog.messages == [f"no fault found in {cases} cases"]


@pytest.mark.parametrize("numbers", ["float64", "float32", "int32", "int64"])
@pytest.mark.parametrize(
    ("task", "plain"), [("orientation", plain_turn), ("incircle", plain_incircle)]
)
def test_a_plain_determinant_has_a_wrong_sign(task, plain, numbers):
    finding = xs.hunt(plain, task=task, domain=xs.Domain(numbers), seconds=5)
    assert finding.points.dtype == numbers and finding.verdict.faults[0].kind == "wrong sign"
    assert "int" in numbers or max(len(str(value)) for value in finding.points.flat) <= 4
    with np.errstate(all="ignore"):
        assert np.sign(plain(*finding.points)) != RIGHT[task](*finding.points)


SPOILERS = {
    "missing cell": lambda cell: None,
    "invalid cell": twisted,
    "site outside its cell": lambda cell: cell.centroid.buffer(cell.length / 1000),
    "wrong site": lambda cell: cell.buffer(cell.length / 100),
    "overlap": lambda cell: cell.buffer(cell.length / 100),
    "gap": lambda cell: cell.buffer(-cell.length / 1000),
}


@pytest.mark.parametrize("kind", SPOILERS)
def test_spoiled_cells_are_caught(kind):
    def spoiled(points, box):
        first, *rest = xs.voronoi(points).to_shapely(box)
        return [SPOILERS[kind](first) if len(points) > 3 else first, *rest]

    others = SPOILERS.keys() - {kind}
    finding = xs.hunt(
        spoiled, task="voronoi", ignore=others, seconds=2, domain=xs.Domain(kinds="lattice")
    )
    assert {fault.kind for fault in finding.verdict.faults} == {kind} and len(finding.points) in (
        4,
        5,
    )


def test_geos_has_a_fault_in_its_cells_and_the_report_reproduces_it():
    finding = xs.hunt(geos_cells, task="voronoi", seconds=4, seed=3)
    assert len(finding.points) <= 8 and finding.seed == 3 and finding.output
    run = subprocess.run(
        [sys.executable, "-c", finding.reproduction], capture_output=True, cwd=ROOT
    )
    assert run.stdout.decode().strip() == str(finding.verdict) or b"GEOSException" in run.stderr
    pasted = {}
    exec(str(finding), pasted)
    assert pasted["box"] == finding.box and np.array_equal(pasted["points"], finding.points)


def test_shrinking_stays_in_the_domain(tmp_path):
    def watched(points):
        with open(tmp_path / "seen", "a") as seen:
            print(
                points.dtype,
                points.min(initial=200),
                points.max(initial=200),
                len(points) - len(np.unique(points, axis=0)),
                file=seen,
            )
        return xs.delaunay(points[:4])

    finding = xs.hunt(watched, domain=xs.Domain("int32", bounds=(100, 900), duplicates=False))
    rows = [line.split() for line in (tmp_path / "seen").read_text().splitlines()]
    assert len(finding.points) == 5 and len(rows) > 20
    assert all(
        r[0] == "int32" and 100 <= int(r[1]) <= int(r[2]) <= 900 and r[3] == "0" for r in rows
    )


def test_ulps_are_counted_in_the_domains_type():
    def rounding(points):
        return xs.delaunay(
            np.nextafter(
                points, np.float32(9e9) * (-1) ** np.arange(len(points), dtype="f4")[:, None]
            )
        )

    found = xs.survey(
        rounding, domain=xs.Domain("float32", kinds="rounded-circle"), cases=3, seconds=1
    )
    fault = found.findings[-1].verdict.faults[0]
    assert (
        fault.kind == "disk not empty"
        and fault.ulps < 1e4
        and f"{fault.ulps:.2g} ulps" in fault.message
    )


@pytest.mark.long
def test_sets_grow_to_the_domains_size():
    domain = xs.Domain(max_points=1500, kinds="lattice")
    finding = xs.hunt(lambda points: xs.delaunay(points[:1024]), domain=domain, seconds=3)
    assert 1024 < len(finding.points) <= 1500


@pytest.mark.long
def test_a_survey_counts_every_kind_and_puts_the_gravest_first():
    options = {"domain": xs.Domain(kinds=["tenths", "lattice"]), "cases": 44, "seconds": 5}
    found = xs.survey(moody, **options)
    kinds = [each.verdict.faults[0].kind for each in found.findings]
    assert kinds[:3] == ["refusal", "index out of range", "repeated triangle"] and not found
    assert (
        found.cases == 44
        and found.counts["lattice"].items() >= {"cases": 22, "ok": 14, "refusal": 2}.items()
    )
    assert 'raise ValueError("seven")' in found.findings[0].output
    assert xs.survey(moody, ignore=kinds, **options).ok
    with ProcessPoolExecutor(2) as pool:
        assert xs.survey(moody, executor=pool, **options).counts == found.counts


@pytest.mark.long
def test_spoiled_triangles_of_every_kind_are_caught():
    def spoiled(points):
        mesh = xs.delaunay(points)
        rows = mesh.simplices.tolist()
        inner = (mesh.neighbors >= 0).all(axis=1)
        spoilers = {
            4: lambda: points[mesh.simplices] + 0.25,
            6: lambda: [*rows, (0, 0, 1)],
            7: lambda: [*rows, *rows[:1]],
            8: lambda: xs.delaunay(points[1:]).simplices + 1,
            9: lambda: [*rows, *xs.delaunay(points[:3]).simplices],
            12: lambda: xs.delaunay(points * (1, 9)).simplices,
            20: lambda: mesh.simplices[~inner],
            40: lambda: [*rows, (0, 1, 40)],
            100: lambda: [*rows, *xs.delaunay(points[:3]).simplices],
        }
        return spoilers.get(len(points), lambda: rows)()

    found = xs.survey(
        spoiled, domain=xs.Domain(kinds=["lattice", "axis-ties"]), cases=220, seconds=4
    )
    assert {each.verdict.faults[0].kind for each in found.findings} >= {
        "unknown corner", "index out of range", "flat triangle", "repeated triangle", "overlap",
        "double cover", "hole", "hull not covered", "site dropped", "site on an edge",
        "disk not empty",
    }  # fmt: skip


def test_the_commands_print_counts(capsys):
    flags = ["--cases", "12", "--kinds", "lattice", "--numbers", "int32", "--bounds", "0,99"]
    assert main(["hunt", "exactsweep:delaunay", *flags]) == 0
    assert capsys.readouterr().out == "no fault found in 12 cases\n"
    assert (
        main(["survey", f"{candidates.__name__}:moody", "--json", "--ignore", "refusal", *flags])
        == 1
    )
    found = json.loads(capsys.readouterr().out)
    assert (
        found["cases"] == 12 and found["findings"][0]["faults"][0]["kind"] == "index out of range"
    )


def test_a_fault_that_needs_earlier_calls_is_marked():
    calls = []

    def tiring(points):
        calls.append(1)
        return xs.delaunay(points).simplices if len(calls) < 9 else []

    finding = xs.hunt(tiring, seconds=1)
    assert not finding.repeats and "fresh process" in str(finding)


def test_a_broken_adapter_is_no_finding(capsys):
    assert main(["hunt", f"{candidates.__name__}:broken"]) == 2
    out, err = capsys.readouterr()
    assert not out and "broken adapter" in err and "\n    return points.no_such_thing" in err
    with pytest.raises(xs.InputError, match="counted from 1"):
        xs.survey(lambda points: xs.delaunay(points).simplices + 1)
    with pytest.raises(xs.InputError, match="wrong sign"):
        xs.hunt(lambda *points: -plain_turn(*points), task="orientation")


@pytest.mark.parametrize(
    "options",
    [{"task": "hull"}, {"ignore": ["typo"]}, {"domain": "float32"}, {"cases": 0}, {"tolerance": 1},
     {"executor": 3}, {"persistent": True},     {"task": "incircle", "metric": "l1"}],
)  # fmt: skip
def test_bad_options_are_refused(options):
    with pytest.raises(xs.InputError):
        xs.hunt(xs.delaunay, **options)
