"""`triangulate` and `check_polygon`."""

import itertools
import json
import pickle
import random
from collections import Counter

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.oracle.inputs.domains import Limits
from exactsweep.oracle.inputs.outlines import OUTLINES
from exactsweep.oracle.inputs.polygons import hard_polygon, is_allowed, split
from exactsweep.testing import assert_delaunay, assert_polygon
from tests.brute_force import overlaps
from tests.conftest import INTERPRETED

FRAME = [[(0, 0), (6, 0), (6, 6), (0, 6)], [(2, 2), (4, 2), (4, 4), (2, 4)]]


def spoiled(rows, count, rng):
    rows, at = [list(row) for row in rows], rng.randrange(len(rows))
    way = rng.randrange(5)
    if way == 0:
        rows[at][rng.randrange(3)] = rng.randrange(count)
    elif way == 1:
        rows.pop(at) if rng.random() < 0.5 else rows.append(rng.choices(range(count), k=3))
    else:  # a flip, which is right only in a convex quadrilateral
        for row in rng.sample(rows, len(rows)):
            if len(shared := {*row} & {*rows[at]}) == 2 == len({*row} ^ {*rows[at]}):
                apexes = [*{*row} ^ {*rows[at]}]
                row[:], rows[at] = ([*apexes, each] for each in shared)
                break
    return rows


@pytest.mark.parametrize("kind", OUTLINES)
def test_verdicts_agree_with_the_areas_of_overlap(kind):
    seen = Counter()
    for seed in range(3 if INTERPRETED else 60):
        rng = random.Random(f"{kind} {seed}")
        rings = [r.tolist() for r in split(*hard_polygon(kind, 4 + seed % 9, rng, Limits(None)))]
        mesh = xs.triangulate(rings)
        rows = mesh.simplices.tolist()
        assert not overlaps.faults(rings, rows) and xs.check_polygon(rings, mesh, strict=True)
        assert xs.check(mesh.points, mesh, inside=True)
        for _ in range(6):
            other = spoiled(rows, len(mesh.points), rng)
            verdict, meant = xs.check_polygon(rings, other), overlaps.faults(rings, other)
            assert verdict.ok == (not meant), (rings, other)
            assert {each.kind for each in verdict.faults} - {"gap"} <= meant
            rows = other if verdict.ok else rows
            seen[verdict.ok] += 1
    assert INTERPRETED or min(seen[True], seen[False]) > 20


def test_validity_is_that_of_geos_on_tiny_lattices():
    rng, valid = random.Random(0), 0
    for _ in range(100 if INTERPRETED else 800):
        sizes = [rng.randint(3, 5), *[3] * rng.randrange(3)]
        rings = [[(rng.randrange(6), rng.randrange(6)) for _ in range(size)] for size in sizes]
        rings[0] = (
            [(0, 0), (5, 0), (5, 5), (0, 5)] if rings[1:] and rng.random() < 0.8 else rings[0]
        )
        if any(len(set(ring)) < len(ring) for ring in rings):
            continue
        labels = np.arange(len(rings)).repeat(list(map(len, rings)))
        polygon = shapely.Polygon(rings[0], rings[1:])
        assert (
            is_allowed(np.concatenate(rings).astype(float), labels, Limits(None))
            == polygon.is_valid
        )
        valid += polygon.is_valid
        try:
            mesh = xs.triangulate(rings)
        except xs.InputError:
            with pytest.raises(xs.InputError, match="not valid"):
                xs.check_polygon(rings, [])
            mesh = xs.triangulate(rings, crossings="split")
            assert not polygon.is_valid
        else:
            assert xs.check_polygon(rings, mesh)
        corners = mesh.points.astype(float)[mesh.simplices]
        for middle in corners.mean(axis=1):
            assert sum(xs.kernel.side_of_polygon(ring, middle) > 0 for ring in rings) % 2 or any(
                xs.kernel.side_of_polygon(ring, middle) == 0 for ring in rings
            )
    assert valid > 5


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ([[0, 1, 3], [1, 2, 3], [0, 1, 2]], "flat triangle"),
        ([[0, 2, 3]], "site dropped"),
    ],
)
def test_what_only_a_strict_check_refuses(rows, kind):
    ring = [(0, 0), (1, 0), (2, 0), (1, 1)]
    assert xs.check_polygon(ring, rows)
    assert [each.kind for each in xs.check_polygon(ring, rows, strict=True).faults] == [kind]


def test_corners_by_coordinates_may_be_new_and_make_junctions():
    a, b, c, d, middle = (0, 0), (2, 0), (2, 2), (0, 2), (1, 1)
    triangles = shapely.polygons([[a, b, c], [a, middle, d], [middle, c, d]])
    assert_polygon(shapely.box(0, 0, 2, 2), triangles)
    with pytest.raises(AssertionError, match="site on an edge"):
        assert_polygon([a, b, c, d], triangles, strict=True)


def test_check_can_demand_empty_holes_and_ignore_a_kind():
    whole, mesh = xs.constrained_delaunay(FRAME), xs.triangulate(FRAME)
    options = {"segments": whole.segments, "holes": [(3, 3)]}
    assert xs.check(whole.points, whole.simplices, **options)
    (fault,) = xs.check(whole.points, whole.simplices, inside=True, **options).faults
    assert fault.kind == "outside the polygon" and 2 < min(fault.witness) <= max(fault.witness) < 4
    assert_delaunay(whole.points, mesh.simplices, inside=True, **options)
    kite = [(0, 0), (2, -1), (4, 0), (2, 1)]
    assert_delaunay(kite, [[0, 1, 2], [0, 2, 3]], ignore=["disk not empty"])


def test_contains_counts_the_border_and_not_the_outside():
    places = [(1, 1), (2, 3), (3, 3), (9, 9), (4, 4)]
    for mesh in (xs.constrained_delaunay(FRAME), pickle.loads(pickle.dumps(xs.triangulate(FRAME)))):
        assert mesh.contains(places).tolist() == [True, True, False, False, True]
        assert mesh.contains((2, 3)) is True
    assert mesh.find_simplex(places)[2:4].tolist() == [-1, -1]


@pytest.mark.once
def test_every_form_gives_the_same_and_files_keep_it(tmp_path):
    polygon, meant = shapely.Polygon(FRAME[0], FRAME[1:]), xs.triangulate(FRAME)
    closed = [np.array(ring + ring[:1]) for ring in FRAME]
    for given in (polygon, polygon.__geo_interface__, closed, shapely.force_3d(polygon)):
        mesh = xs.triangulate(given)
        assert mesh.points == meant.points and np.array_equal(mesh.simplices, meant.simplices)
    for suffix in ("json", "obj", "poly", "geojson", "svg"):
        mesh.save(tmp_path / f"mesh.{suffix}")
    assert np.array_equal(xs.load(tmp_path / "mesh.json").simplices, mesh.simplices)
    assert xs.check_polygon(FRAME, (tmp_path / "mesh.obj").read_text())
    xs.check_polygon(FRAME, mesh.simplices[1:]).save(tmp_path / "fault.svg")
    assert not len(xs.triangulate([]).simplices) and xs.check_polygon([], [])


@pytest.mark.once
def test_earcuts_files(data):
    for path in sorted((data / "earcut").iterdir()):
        rings = json.loads(path.read_text())
        try:
            assert xs.check_polygon(rings, mesh := xs.triangulate(rings))
        except xs.InputError as error:
            assert "cross" in str(error), path
            mesh = xs.triangulate(rings, crossings="split")
        if {*map(tuple, mesh.segments.tolist())} <= {*map(tuple, mesh.edges.tolist())}:  # no spike
            assert xs.check(mesh.points, mesh, inside=True), path


def test_a_fault_whose_sides_cross_at_their_middles():
    square = [(0, 0), (2, 0), (2, 2), (0, 2)]
    for rows in itertools.combinations(itertools.combinations(range(4), 3), 2):
        assert xs.check_polygon(square, rows).ok == (not overlaps.faults([square], rows))


def test_a_mesh_is_judged_on_its_own_points(tmp_path):
    dart = [(0, 0), (4, 0), (1, 1), (0, 4)]
    assert xs.check_polygon(dart, xs.triangulate(dart[1:] + dart[:1]))
    assert not xs.check_polygon(dart, xs.triangulate(10 * np.array(dart)))
    polygon = shapely.Polygon(FRAME[0], FRAME[1:])
    mesh = xs.triangulate(polygon)
    assert xs.check(polygon, mesh)
    mesh.save(tmp_path / "mesh.json")
    assert xs.check_polygon(polygon, (tmp_path / "mesh.json").read_text(), strict=True)


def test_sides_may_coincide_but_rings_must_still_nest():
    assert len(xs.triangulate([FRAME[0], [(0, 0), (6, 0), (0, 6)]]).simplices) == 1
    for rings in (
        [*FRAME, FRAME[1]],
        [FRAME[0], [(6, 0), (9, 0), (9, 6), (6, 6)]],
        [FRAME[:1]] * 2,
    ):
        with pytest.raises(xs.InputError, match="wrongly nested"):
            xs.triangulate(rings)


def test_a_corner_of_their_own_does_not_pass_for_one_that_two_rings_share():
    rings = [[(0, 0), (4, 0), (4, 4), (0, 4)], [(0, 0), (2, 1), (1, 2)]]
    ours = xs.triangulate(rings)
    right = ours.points.astype(float)[ours.simplices].tolist()
    verdict = xs.check_polygon(rings, [*right, [(0, 0), (4, 0), (1, -1)]])
    assert [fault.kind for fault in verdict.faults] == ["outside the polygon"]
