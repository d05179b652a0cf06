import json
import pickle
import random
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.degeneracy.duplicates import sorted_sites
from exactsweep.degeneracy.smooth.lifted_disks import LiftedDisks
from exactsweep.kernel.euclidean.predicates import EuclideanPredicates
from exactsweep.metrics import constraints
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import constrained as brute
from tests.conftest import INTERPRETED, ROOT
from tests.soak.constraints import ConstrainedTrial
from tests.support.peers import unordered

KITE = [(0, 0), (2, -1), (4, 0), (2, 1)]
YARD = shapely.box(0, 0, 6, 6).difference(shapely.box(2, 2, 4, 4))


def shapes(mesh, rows=None):
    places = list(mesh.points)
    return {
        frozenset(places[at] for at in row) for row in (mesh.simplices if rows is None else rows)
    }


def area(mesh):
    return shapely.area(
        shapely.polygons(mesh.points.astype(float)[mesh.simplices[mesh.inside]])
    ).sum()


@pytest.mark.parametrize(
    "count", [60 if INTERPRETED else 600, pytest.param(5000, marks=pytest.mark.long)]
)
def test_small_lattices_match_the_brute_force(count):
    for seed in range(count):
        ConstrainedTrial("lattice", seed).run()


@pytest.mark.once
def test_other_small_sets_match_the_brute_force():
    for seed in range(100):
        ConstrainedTrial("constrained", seed).run()


@pytest.mark.once
@pytest.mark.parametrize("kind", GENERATORS)
def test_large_cavities_pass_the_check_in_any_order(kind):
    rng, points = random.Random(kind), list(generate(kind, 400))
    rows = np.array([rng.sample(range(len(points)), 2) for _ in range(30)], np.int32)
    rows = constraints.Insertion(xs.Points(points), rows).uncrossed()
    mesh = xs.constrained_delaunay(points, rows)
    assert xs.check(points, mesh.simplices, segments=rows)
    order = rng.sample(range(len(points)), len(points))
    again = xs.constrained_delaunay(
        [points[at] for at in order], np.argsort(order)[rows[::-1, ::-1]]
    )
    assert shapes(again) == shapes(mesh)


def test_large_cavities_with_dangling_edges_follow_the_tie_rule():
    rng = random.Random(0)
    for _ in range(5 if INTERPRETED else 300):
        points = [
            (0, 0),
            (120, 1),
            *((rng.randrange(1, 120), rng.choice([-9, -3, -1, 1, 2, 9, 60])) for _ in range(70)),
        ]
        rows = [
            (0, 1),
            *((at, at + 1) for at in range(2, 71, 9) if points[at][1] * points[at + 1][1] > 0),
        ]
        mesh = xs.constrained_delaunay(points, rows, crossings="split")
        assert xs.check(mesh.points, mesh.simplices, segments=rows)
        sites, numbering = sorted_sites(mesh.points)
        disks, own = (
            LiftedDisks(EuclideanPredicates(sites)),
            numbering.site_of_point()[mesh.simplices],
        )
        fixed = set(map(frozenset, mesh.segments.tolist()))
        for row, k in zip(*np.nonzero(mesh.neighbors >= 0), strict=True):
            (far,) = {*own[mesh.neighbors[row, k]]} - {*own[row]}
            side = frozenset(np.delete(mesh.simplices[row], k).tolist())
            assert side in fixed or disks.in_disk(*own[row].tolist(), far) < 0


@pytest.mark.once
@pytest.mark.parametrize("family", ["long", "fan", "through a hub"])
def test_the_work_grows_with_what_is_crossed(family):
    def questions(count):
        if family == "long":
            points, rows = list(product(range(count), range(2))), [(0, 2 * count - 1)]
        else:
            points = [(x, y) for y in (9, -9) for x in range(-count, count + 1)] + [(0, 0)]
            hub = len(points) - 1
            rows = [(hub, at) if family == "fan" else (at, hub - 1 - at) for at in range(hub)]
        totals = (xs.constrained_delaunay(points, rows), xs.delaunay(points))
        mine, plain = (sum(sum(row.values()) for row in each.decisions.values()) for each in totals)
        return mine - plain

    assert 0 < questions(4000) < 14 * questions(400)


@pytest.mark.parametrize("points", [[], [(1, 1)], KITE, list(product(range(4), repeat=2))])
def test_no_segments_give_the_delaunay_triangulation(points):
    mesh, plain = xs.constrained_delaunay(points, []), xs.delaunay(points)
    assert shapes(mesh) == shapes(plain) and mesh.edges.tolist() == plain.edges.tolist()
    assert mesh.segments.shape == (0, 2) and not mesh.depth.any() and not mesh.inside.any()


def test_a_crossing_is_named_or_added_once():
    star, rows = (
        [(0, 0), (1, 1), (0, 1), (1, "-1/2"), (0, "1/3"), (1, "1/3")],
        [(0, 1), (2, 3), (4, 5)],
    )
    with pytest.raises(xs.InputError, match=r"segments 0 \(0, 1\) and 1 \(2, 3\) cross"):
        xs.constrained_delaunay(star, rows[:2])
    star[3] = 1, -1
    mesh = xs.constrained_delaunay(star, rows, crossings="split")
    assert list(mesh.points)[6:] == [(Fraction(1, 3),) * 2] and len(mesh.segments) == 6


def test_a_segment_parts_a_cocircular_face():
    square = [(0, 0), (1, 0), (1, 1), (0, 1)]
    assert sorted(map(sorted, xs.constrained_delaunay(square, [(0, 2)]).faces)) == [
        [0, 1, 2],
        [0, 2, 3],
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"segments": [(0, 4)]}, r"segment 0 is \(0, 4\), but there are 4 points"),
        ({"segments": [(0, -1)]}, "segment 0"),
        ({"segments": [(1, 2), (3, 4)]}, "counted from 1"),
        ({"segments": [(0, 1, 2)]}, "shape"),
        ({"segments": [(0, 0.5)]}, "not an index"),
        ({"segments": "0 1"}, "rows of indices"),
        ({"crossings": "snap"}, "refuse"),
        ({"holes": [1]}, "the holes"),
        ({"segments": [(0, 2)], "holes": [(1, 0)]}, "hole 0 lies on a segment"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(xs.InputError, match=message):
        xs.constrained_delaunay(KITE, **arguments)


def test_shapely_geometries_are_taken_directly():
    assert area(xs.constrained_delaunay(YARD)) == 32
    assert area(xs.constrained_delaunay([(1, 1), (0, 0), (9, 9)], YARD)) == 32
    # The middle one has all its sides twice, so it is three deep.
    tiles = [shapely.box(x, y, x + 1, y + 1) for x, y in product(range(3), repeat=2)]
    mesh = xs.constrained_delaunay(tiles)
    assert area(mesh) == 9 and mesh.depth.max() == 3
    cut = xs.constrained_delaunay(KITE, shapely.LineString([(0, 0), (4, 0), (9, 9)]))
    assert cut.segments.tolist() == [[0, 2], [2, 4]] and cut.points[4] == (9, 9)


def test_hole_points_replace_the_rule_of_odd_depth():
    assert area(xs.constrained_delaunay(YARD, holes=[])) == 36
    assert area(xs.constrained_delaunay(YARD, holes=[(1, 2), (99, 0)])) == 4


def test_the_check_names_what_is_wrong():
    def kinds(points, rows, segments):
        return {fault.kind for fault in xs.check(points, rows, segments=segments).faults}

    assert kinds(KITE, [[0, 1, 3], [1, 2, 3]], [(0, 2)]) == {"segment missing"}
    assert kinds(KITE, [[0, 1, 2], [0, 2, 3]], [(0, 1)]) == {"disk not empty"}
    assert kinds(KITE, [[0, 1, 2]], [(0, 2)]) == {"hull not covered", "site dropped"}
    assert "site dropped" in kinds([*KITE, (1, 0)], [[0, 1, 2], [0, 2, 3]], [(0, 2)])
    mesh = xs.constrained_delaunay(YARD)
    inside, hole = mesh.simplices[mesh.inside], mesh.simplices[~mesh.inside]
    assert not kinds(mesh.points, inside, mesh.segments)
    for rows in (inside[1:], np.r_[inside, hole[:1]], np.r_[inside, inside[:1]], inside[:0]):
        assert kinds(mesh.points, rows, mesh.segments)
    with pytest.raises(xs.InputError, match="l2 only"):
        xs.check(KITE, [], "l1", segments=[])


def test_where_the_holes_are_known_no_other_region_may_be_bare():
    mesh = xs.constrained_delaunay(YARD)
    inside, hole = mesh.simplices[mesh.inside], mesh.simplices[~mesh.inside]
    assert xs.check(mesh.points, hole, segments=mesh.segments)
    for known in ({"segments": YARD}, {"segments": mesh.segments, "holes": [(3, 3.5)]}):
        assert xs.check(YARD, inside, **known) and xs.check(YARD, mesh.simplices, **known)
        assert not xs.check(YARD, hole, **known)
    assert not xs.check(YARD, inside, segments=mesh.segments, holes=[])


@pytest.mark.once
def test_many_segments_through_one_crossing_are_not_taken_pair_by_pair(monkeypatch):
    calls, crossing = [], constraints.Insertion._crossing
    monkeypatch.setattr(
        constraints.Insertion, "_crossing", lambda *given: calls.append(1) or crossing(*given)
    )
    points = [(way * x, way * 300) for x in range(300) for way in (1, -1)]
    mesh = xs.constrained_delaunay(points, np.arange(600), crossings="split")
    assert list(mesh.points)[600:] == [(0, 0)] and len(calls) < 1000 and xs.check(points, mesh)


@pytest.mark.once
def test_two_bundles_of_overlapping_segments_cross_once():
    count = 300
    points = [place for k in range(1, count + 1) for place in ((k, 0), (-k, 0), (0, k), (0, -k))]
    mesh = xs.constrained_delaunay(points, np.arange(4 * count), crossings="split")
    assert list(mesh.points)[4 * count :] == [(0, 0)] and xs.check(points, mesh)
    assert len(mesh.segments) == 4 * count


def test_the_check_passes_nothing_else():
    """Of all sets of triangles on five sites, only whole regions of the right ones pass."""
    rng = random.Random(0)
    for _ in range(2 if INTERPRETED else 25):
        points = [(rng.random(), rng.random()) for _ in range(5)]
        rows = np.array([rng.sample(range(5), 2) for _ in range(4)], np.int32)
        rows = constraints.Insertion(xs.Points(points), rows).uncrossed()
        right = set(map(frozenset, xs.constrained_delaunay(points, rows).simplices.tolist()))
        for _ in range(40):
            tried = [rng.sample(range(5), 3) for _ in range(rng.randrange(3))]
            tried += [list(each) for each in right if rng.random() < 0.8]
            if xs.check(points, tried, segments=rows):
                assert tried and set(map(frozenset, tried)) <= right
                assert len(set(map(frozenset, tried))) == len(tried)


@pytest.mark.once
def test_saving_loading_and_drawing(tmp_path):
    mesh = xs.constrained_delaunay(
        [YARD, YARD, shapely.LineString([(-1, 1), (1, 7)])], crossings="split", holes=[(3, 3.5)]
    )
    mesh.save(path := tmp_path / "a.json")
    for copy in (xs.load(path), pickle.loads(pickle.dumps(mesh))):
        for name in ("simplices", "segments", "depth", "inside"):
            assert np.array_equal(getattr(copy, name), getattr(mesh, name))
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {"segments": document["segments"][1:]}))
    with pytest.raises(xs.InputError, match="changed"):
        xs.load(path)
    path.write_text(json.dumps(document | {"segments": None}))
    with pytest.raises(xs.InputError, match="malformed"):
        xs.load(path)
    with pytest.warns(UserWarning, match="rounding to doubles|leaves out"):
        mesh.save(tmp_path / "a.obj", inside=True)
    assert (
        len(xs.read_points(tmp_path / "a.obj").triangles) == mesh.inside.sum() < len(mesh.simplices)
    )
    mesh.save(tmp_path / "a.png", inside=True)
    assert "<svg" in mesh._repr_svg_() + xs.check(KITE, [[0, 1, 3]], segments=[(0, 2)])._repr_svg_()


def test_the_command_line(tmp_path, capsys, monkeypatch):
    def triangles(*words):
        assert main(["delaunay", *words]) == 0
        return sorted(
            sorted(map(int, line.split())) for line in capsys.readouterr().out.splitlines()
        )

    monkeypatch.chdir(tmp_path)
    files = {
        "kite.txt": "0 0\n2 -1\n4 0\n2 1\n",
        "counted.txt": "4 1\n0 0\n2 -1\n4 0\n2 1\n0 2\n",
        "rows.csv": "from,to\n0,2\n",
        "both.json": "[[0, 2], [1, 3]]",
        "line.wkt": "LINESTRING (0 0, 4 0)",
        "yard.wkt": YARD.wkt,
        "yard.geojson": shapely.to_geojson(YARD),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    along = [[0, 1, 2], [0, 2, 3]]
    assert triangles("counted.txt") == triangles("kite.txt", "--segments", "rows.csv") == along
    assert triangles("kite.txt", "--segments", "line.wkt") == along
    assert triangles("counted.txt", "--no-constrained") == triangles("kite.txt") != along
    assert len(triangles("kite.txt", "--segments", "both.json", "--crossings", "split")) == 4
    for name in ("yard.wkt", "yard.geojson"):
        assert triangles(name) == sorted(
            np.sort(xs.delaunay(xs.read_points(name)).simplices).tolist()
        )
        assert (len(triangles(name, "--constrained")), len(triangles(name, "--inside"))) == (10, 8)
    assert len(triangles(str(ROOT / "tests/formats/cases/points/quad.poly"), "--inside")) == 2
    assert (
        main(["delaunay", "counted.txt", "-o", "a.ele"])
        == main(["check", "counted.txt", "a.ele"])
        == 0
    )
    assert main(["check", "kite.txt", "a.ele"]) == 1
    assert (
        main(["delaunay", "counted.txt", "-o", "a.json"])
        == main(["check", "a.json", "a.json"])
        == 0
    )
    assert main(["check", "kite.txt", "a.ele", "--segments", "rows.csv"]) == 0
    assert main(["delaunay", "kite.txt", "--segments", "both.json"]) == 2
    assert main(["delaunay", "counted.txt", "--metric", "l1", "--constrained"]) == 2
    capsys.readouterr()
    assert triangles("kite.txt", "--segments", "a.json") == along
    assert triangles("counted.txt", "--metric", "l1") == triangles("kite.txt", "--metric", "l1")
    assert main(["delaunay", "counted.txt", "--metric", "l1"]) == 0
    assert "only the corners are used; segments need l2" in capsys.readouterr().err


@pytest.mark.once
def test_public_files(data):
    for path in (data / "cdt").iterdir():
        points = xs.read_points(path)
        mesh = xs.constrained_delaunay(points, points.segments, crossings="split")
        assert xs.check(mesh.points, mesh.simplices, segments=points.segments), path.name
    for name, count in (("A", 29), ("face", 36), ("la", 265)):
        mesh = xs.constrained_delaunay(xs.read_points(data / f"triangle/{name}.poly"))
        assert mesh.inside.sum() == count
        assert xs.check(mesh.points, mesh.simplices[mesh.inside], segments=mesh.segments)
    for name in ("A", "face"):
        assert (
            main(["check", *(str(data / f"triangle/{name}{end}") for end in (".poly", ".1.ele"))])
            == 0
        )


def test_a_corner_goes_to_the_nearest_point_that_rounds_to_it_in_any_order():
    import shapely

    points = [("0.1", 0), ("0.10000000000000001", 0), (0, 9)]
    for given in (points, points[::-1]):
        result = xs.constrained_delaunay(given, shapely.LineString([(0.1, 0), (0, 9)]))
        assert {given[at] for at in result.segments[0]} == set(points[1:])


def test_an_inside_that_is_known_to_be_empty_passes():
    points = [(0, 0), (1, 0), (0, 1)]
    assert xs.check(points, [], segments=[(0, 1)], holes=[])
    assert not xs.check(points, [], segments=[(0, 1)])


def test_breaklines_cut_no_holes_in_a_polygon():
    import shapely

    yard = shapely.box(0, 0, 6, 6).difference(shapely.box(0.5, 0.5, 1, 1))
    lines = [[(0, k), (6, k)] for k in (2, 4)] + [[(k, 0), (k, 6)] for k in (2, 4)]
    shapes = [yard, *shapely.linestrings(lines)]
    result = xs.constrained_delaunay(shapes, crossings="split")
    inside = shapely.polygons(result.points.astype(float)[result.simplices[result.inside]])
    assert shapely.area(inside).sum() == yard.area and xs.check(shapes, result, segments=shapes)


@pytest.mark.parametrize("slope", [0, 1, -2])
def test_overlapping_segments_are_counted_and_each_edge_is_followed_once(slope):
    rng, count = np.random.default_rng(0), 300
    points = [*((k, slope * k) for k in range(count)), (0, 7), (5, -700)]
    rows = np.sort(rng.integers(count, size=(count, 2)))
    result = xs.constrained_delaunay(points, rows)
    meant = {(k, k + 1): ((rows[:, 0] <= k) & (k < rows[:, 1])).sum() for k in range(count)}
    found = zip(map(tuple, result.segments.tolist()), result._multiplicities, strict=True)
    assert dict(found) == {piece: times for piece, times in meant.items() if times}
    assert sum(result.decisions["orientation"].values()) < 60 * count


def test_a_hole_on_a_segment_is_refused_on_collinear_sites_too():
    line = [(0, 0), (2, 2), (4, 4)]
    with pytest.raises(xs.InputError, match="hole 1 lies on a segment"):
        xs.constrained_delaunay(line, [(0, 1)], holes=[(3, 3), (1, 1)])
    assert xs.constrained_delaunay(line, [(0, 1)], holes=[(3, 3), (1, 0)]).inside.tolist() == []


@pytest.mark.once
@pytest.mark.parametrize("seed", range(6))
def test_a_few_crossings_among_many_points(seed):
    rng = np.random.default_rng(seed)
    ends = rng.integers(0, 8, (10, 2)) * 3.0
    points = np.vstack([ends, rng.integers(0, 96, (1500, 2)) / 4])
    rows, places = np.arange(10).reshape(-1, 2), list(xs.Points(points))
    mesh = xs.constrained_delaunay(points, rows, crossings="split")
    added = brute.crossings(places, [(places[p], places[q]) for p, q in rows])
    assert list(mesh.points) == places + added
    plain = xs.constrained_delaunay(places + added, rows)
    assert unordered(mesh.simplices) == unordered(plain.simplices)
    assert xs.check(mesh.points, mesh) and mesh.segments.tolist() == plain.segments.tolist()
