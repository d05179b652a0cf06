from fractions import Fraction
from itertools import combinations

import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import euclidean as brute


def classes(items, key):
    groups = {frozenset(b for b in items if key(a) == key(b)) for a in items}
    return {group for group in groups if len(group) > 1}


def by_definition(points):
    sites, faces = set(points), brute.faces(points)
    sides = {
        frozenset(s for s in sites if not brute.turn(p, q, s))
        for p, q in combinations(sites, 2)
        if len({brute.turn(p, q, s) for s in sites} - {0}) < 2
    }
    top = {face: Fraction(brute.top(*list(face)[:3]), 2**12_000) for face in faces}

    def same(a, b):
        return abs(a - b) < Fraction(1, 2**11_990)

    level = {face: sorted(s for s in sites if same(s[1], top[face])) for face in faces}
    equal = {frozenset(g for g in faces if same(top[f], top[g])) for f in faces}
    return {
        "equal x": classes(sites, lambda s: s[0]),
        "equal y": classes(sites, lambda s: s[1]),
        "equal x + y": classes(sites, lambda s: s[0] + s[1]),
        "equal x - y": classes(sites, lambda s: s[0] - s[1]),
        "collinear on the hull": {side for side in sides if len(side) > 2},
        "cocircular": {face for face in faces if len(face) > 3},
        "site under a breakpoint": {face for face in faces if face & set(level[face])},
        "site level with a top": {
            face | {level[face][0]} for face in faces if level[face] and not face & set(level[face])
        },
        "equal tops": {frozenset().union(*group) for group in equal if len(group) > 1},
    }


@pytest.mark.parametrize("kind", GENERATORS)
def test_census_matches_the_definitions(kind):
    for seed in range(6):
        points = list(generate(kind, 3 + seed * 3 // 2, seed=seed))
        found = xs.census(points)
        assert set(map(frozenset, found.pop("duplicates"))) == classes(
            range(len(points)), points.__getitem__
        )
        assert {
            name: {frozenset(points[index] for index in group) for group in groups}
            for name, groups in found.items()
        } == by_definition(points)


def test_the_site_concerned_comes_first():
    found = xs.census([(-4, 3), (4, 3), (0, -5), (30, 5)])
    assert found["site level with a top"] == [(3, 0, 1, 2)]
    assert xs.census([(-4, 3), (4, 3), (0, 5)])["site under a breakpoint"] == [(2, 0, 1)]
    assert not any(xs.census([]).values())


@pytest.mark.parametrize("kind", GENERATORS)
def test_generated_files_hold_the_exact_points(kind, tmp_path, capsys):
    assert main(["generate", kind, "-n", "30", "--seed", "4"]) == 0
    (tmp_path / "points").write_text(capsys.readouterr().out)
    assert xs.read_points(tmp_path / "points") == generate(kind, 30, seed=4) != generate(kind, 30)
    assert main(["census", str(tmp_path / "points")]) == 0
    assert "cocircular" in capsys.readouterr().out
