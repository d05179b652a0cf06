import json
import math
import pickle
import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, assert_delaunay, generate
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED
from tests.support.damage import damaged
from tests.support.hard_sets import WIDE

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


@pytest.mark.parametrize("kind", GENERATORS)
def test_damaged_triangulations_get_the_brute_force_verdict(kind):
    outcomes = Counter()
    for seed in range(8 if INTERPRETED or kind in (*WIDE, "extreme-scale") else 160):
        rng = random.Random(seed)
        points = list(generate(kind, rng.randint(4, 8), seed=seed))
        rows = damaged(xs.delaunay(points).simplices.tolist(), points, rng)
        verdict = xs.check(points, rows)
        assert verdict.ok == brute.is_delaunay(points, rows), (seed, verdict)
        outcomes[verdict.ok] += 1
        for fault in verdict.faults:
            corners = [points[index] for index in fault.sites if 0 <= index < len(points)]
            if fault.kind == "disk not empty":
                assert brute.in_circle(*corners) > 0 and 0 <= fault.depth <= 1
            elif fault.kind == "site on an edge":
                assert not brute.turn(*corners) and sorted(corners)[1] == corners[0]
            elif fault.kind in ("overlap", "double cover"):
                given = [[points[i] for i in row] for row in rows if max(row) < len(points)]
                assert any(brute.interiors_meet(*pair) for pair in combinations(given, 2))
    assert outcomes[False] and (outcomes[True] or outcomes.total() < 10)


PENTAGON = [(0, 0), (10, 0), (3, 9), (-8, 6), (-8, -6), (3, -9)]


@pytest.mark.parametrize(
    ("points", "rows", "expected"),
    [
        (SQUARE, [[0, 1, 2], [0, 2, 3], [0, 1, 4]], {"index out of range": {0, 1, 4}}),
        (SQUARE, [[0, 1, 2], [0, 2, 3], [0, 0, 1]], {"flat triangle": {0, 1}}),
        (SQUARE, [[0, 1, 2], [0, 2, 3], [2, 1, 0]], {"repeated triangle": {0, 1, 2}}),
        (SQUARE, [[0, 1, 2], [0, 2, 3], [0, 1, 3]], {"overlap": {0, 1, 2, 3}}),
        ([*SQUARE, (1, 1)], [[0, 1, 4], [1, 2, 4], [2, 3, 4]], {"hull not covered": {0, 3, 4}}),
        ([*SQUARE, (1, 0.5)], [[0, 1, 2], [0, 2, 3]], {"site dropped": {4}}),
        ([*SQUARE, (1, 1)], [[0, 1, 2], [2, 3, 4], [3, 0, 4]], {"site on an edge": {0, 2, 4}}),
        (
            [(0, 0), (2, -1), (4, 0), (2, 1)],
            [[0, 1, 2], [0, 2, 3]],
            {"disk not empty": {0, 1, 2, 3}},
        ),
        (
            PENTAGON,
            [[0, 1 + k, 1 + (k + 2) % 5] for k in range(5)],
            {"double cover": None, "hull not covered": None},
        ),
    ],
)
def test_each_fault_has_its_kind_and_sites(points, rows, expected):
    faults = xs.check(points, rows).faults
    assert {fault.kind for fault in faults} == set(expected)
    assert all(expected[fault.kind] in (None, set(fault.sites)) for fault in faults)


def test_a_hole():
    result = xs.delaunay(generate("lattice", 60))
    inner = next(at for at, row in enumerate(result.neighbors) if min(row) >= 0)
    (fault,) = xs.check(result.points, np.delete(result.simplices, inner, axis=0)).faults
    assert (fault.kind, set(fault.sites)) == ("hole", set(result.simplices[inner]))


def test_depth_tells_a_slip_from_a_bug():
    rows = [[0, 1, 2], [0, 2, 3]]
    (slip,) = xs.check([*SQUARE[:3], (0, math.nextafter(2, 0))], rows).faults
    (bug,) = xs.check([*SQUARE[:3], (0.5, 1.5)], rows).faults
    assert slip.intruder == bug.intruder == 3
    assert slip.ulps < 1 and bug.ulps > 1e15 and bug.depth == pytest.approx(0.5)
    assert pickle.loads(pickle.dumps(bug)) == bug


def test_random_rows_are_judged_without_quadratic_work():
    rng = np.random.default_rng(0)
    verdict = xs.check(rng.random((1500, 2)), rng.integers(0, 1500, (3000, 3)))
    assert max(Counter(fault.kind for fault in verdict.faults).values()) <= 1000 and not verdict


@pytest.mark.parametrize(
    "rows", [[[0, 1]], [[0, 1, 2.5]], [[0, 1, 2], [0]], "abc", None, [[True] * 3]]
)
def test_malformed_triangles_are_bad_input(rows):
    with pytest.raises(xs.InputError, match="triangles"):
        xs.check(SQUARE, rows)


def test_assert_delaunay_shows_the_points():
    with pytest.raises(AssertionError, match=r"(?s)hull not covered.*point 3: \(0.0, 2.0\)"):
        assert_delaunay(SQUARE, [[0, 1, 2]])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("t.txt", "0 1 2\n0 2 3\n"),
        ("t.csv", "a,b,c\r\n0,1,2\r\n0,2,3\r\n"),
        ("t.txt", "0.0e+00 1.0e+00 2.0e+00\n0 2 3\n"),
        ("t.txt", "2\n0 1 2\n0 2 3\n"),
        ("t.txt", "1\n0 1 2 3\n"),
        ("t.ele", "2 3 0\n1 1 2 3\n2 1 3 4\n# comment\n"),
        ("t.txt", "2 3 0\n0 0 1 2\n1 0 2 3\n"),
        ("t.json", "[[0, 1, 2], [0, 2, 3]]"),
        ("t.json", "[0, 1, 2, 0, 2, 3]"),
        ("t.json", '{"triangles": {"0": 0, "1": 1, "2": 2, "3": 0, "4": 2, "5": 3}}'),
        ("t.npy", None),
    ],
)
def test_triangle_files(tmp_path, capsys, name, text):
    if text is None:
        np.save(tmp_path / name, np.array([[0, 1, 2], [0, 2, 3]], np.uint32))
    else:
        (tmp_path / name).write_text(text)
    for points, status in ((SQUARE, 0), ([*SQUARE[:3], (1, 1.5)], 1)):
        (tmp_path / "p.json").write_text(json.dumps(points))
        assert main(["check", str(tmp_path / "p.json"), str(tmp_path / name), "--json"]) == status
        assert json.loads(capsys.readouterr().out)["ok"] == (status == 0)


def test_a_file_that_passes_only_as_doubles(tmp_path, capsys):
    (tmp_path / "p").write_text("0 0\n2 0\n2 2\n0 1.99999999999999999999\n")
    (tmp_path / "t").write_text("0 1 2\n0 2 3\n")
    command = ["check", str(tmp_path / "p"), str(tmp_path / "t")]
    assert main(command) == 1 and "--numbers float64" in capsys.readouterr().out
    assert main([*command, "--numbers", "float64"]) == 0


@pytest.mark.parametrize(
    ("name", "status"), [("spiral.1", 0), ("diamond_02_00009.1", 0), ("ell", 1)]
)
def test_triangles_own_samples(data, name, status):
    assert main(["check", *(f"{data}/triangle/{name}.{end}" for end in ("node", "ele"))]) == status


@pytest.mark.once
def test_our_answers_on_public_files_as_exact_decimals(data):
    for path in [*data.glob("tsplib/*.tsp"), *data.glob("delaunator/*.json")]:
        result = xs.delaunay(xs.read_points(path))
        assert_delaunay(result.points, result)


def test_masked_indices_are_refused():
    rows = np.ma.masked_equal([[1, 2, 3], [0, 1, 2]], 0)
    with pytest.raises(xs.InputError, match="row 1 is masked"):
        xs.check([(0, 0), (1, 0), (0, 1), (1, 1)], rows)
