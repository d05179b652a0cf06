import math
import pickle
import random
from fractions import Fraction
from itertools import pairwise, product

import gmpy2
import numpy as np
import pytest

import exactsweep as xs
from exactsweep.cli import main
from exactsweep.degeneracy.moscow.congruent_events import Shape
from exactsweep.diagram.geometry.moscow import MoscowGeometry
from exactsweep.kernel.moscow import expressions
from exactsweep.kernel.moscow.metric import Polar
from tests.brute_force import cells, moscow, rectilinear
from tests.conftest import INTERPRETED
from tests.diagram.test_voronoi import assert_one_ring_for_each_site, assert_valid_coverage

UNIT = 2**400

# Each kind makes one point, and says whether it is polar.
KINDS = {
    "random": (False, lambda rng: (rng.uniform(-4, 4), rng.uniform(-4, 4))),
    "lattice": (False, lambda rng: (rng.randint(-3, 3), rng.randint(-3, 3))),
    "far lattice": (False, lambda rng: (rng.randint(2, 5), rng.randint(-2, 2))),
    "rings and rays": (True, lambda rng: (rng.randint(0, 4), 30 * rng.randint(-6, 18))),
    "one circle": (True, lambda rng: (3, 15 * rng.randint(0, 24))),
    "two circles": (True, lambda rng: (rng.choice([2, 4]), 45 * rng.randint(0, 8))),
    "one ray": (True, lambda rng: (rng.randint(0, 5), rng.choice([105, 105, 105, 285]))),
    "across the seam": (True, lambda rng: (rng.randint(1, 5), 5 * rng.randint(-3, 3))),
}


def seeded(kind, seed):
    rng, (polar, make) = random.Random(seed), KINDS[kind]
    return [make(rng) for _ in range(1 + (seed * 3 + 4) % 11)], polar


def winding(rings, x, y):
    return sum(
        (1 if q[1] > p[1] else -1)
        for ring in rings
        for p, q in pairwise([*ring, ring[0]])
        if (p[1] > y) != (q[1] > y) and x < p[0] + (y - p[1]) * (q[0] - p[0]) / (q[1] - p[1])
    )


def assert_follows_the_formula(points, polar, center=(0, 0)):
    diagram = xs.voronoi(points, xs.Moscow(polar, center=center))
    places = [moscow.place(point, polar, center) for point in points]

    def slack(index, z):
        lengths = [moscow.distance(site, moscow.place(z, False, center)) for site in places]
        return (lengths[index] - min(lengths)) / UNIT

    rings = product(range(7), range(0, 360, 45)) if polar else product(range(-4, 5, 2), repeat=2)
    for probe in [*rings, *points, *((Fraction(k, 2), 15 * k) for k in range(1, 8))][
        :: 1 + 4 * INTERPRETED
    ]:
        assert diagram.locate(probe) == moscow.owner(places, moscow.place(probe, polar, center))
    vertices, halves = diagram.vertices.astype(float), diagram.half_edges
    assert len(set(map(tuple, vertices))) == len(vertices)
    assert_one_ring_for_each_site(halves)
    assert np.array_equal(halves.origin[halves.next], halves.origin[halves.twin])
    for half in halves[halves.origin >= 0]:
        assert slack(half.site, vertices[half.origin]) < 1e-12
    box, distinct = (-6, -5, 7, 6), sorted(set(diagram.representative))
    all_rings = {index: diagram.cell(index, box, tolerance="1/200") for index in distinct}
    assert sum(map(cells.area, all_rings.values())) == 13 * 11
    all_rings = {
        index: [np.array(ring, float).tolist() for ring in rings]
        for index, rings in all_rings.items()
    }
    for x, y in np.random.default_rng(0).uniform(box[:2], box[2:], (40, 2)):
        counts = {index: winding(rings, x, y) for index, rings in all_rings.items()}
        assert sorted(counts.values()) == [0] * (len(distinct) - 1) + [1]
        assert slack(max(counts, key=counts.get), (x, y)) < 0.02
    return diagram


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(1 if INTERPRETED else 6))
def test_probes_vertices_and_cells_follow_the_formula(kind, seed):
    assert_follows_the_formula(*seeded(kind, seed))


def test_a_triple_with_a_vertex_on_each_side():
    assert len(assert_follows_the_formula([(0, 0), (2, 105), (5, 105)], True).vertices) == 2


def test_any_centre():
    points, _ = seeded("lattice", 1)
    assert_follows_the_formula(points, False, (Fraction(1, 2), 1))


def test_an_area_in_closed_form():
    # Against the centre, the site (2, 0°) owns |φ| < 1 from r = 2 / (2 - |φ|) on.
    diagram = xs.voronoi([(0, 0), (2, 0)], "moscow:polar")
    area = cells.area(diagram.cell(1, (0, -99, 9, 99), tolerance=1e-6))
    assert float(area) == pytest.approx(81 * math.tan(1) - 2, abs=1e-5)


@pytest.mark.parametrize("kind", ["rings and rays", "across the seam", "one circle"])
def test_the_seam_leaves_no_trace(kind):
    points, _ = seeded(kind, 2)
    points += [(1, 77)]  # no other site is as far in, so turning keeps every tie rule that matters
    diagrams = [
        xs.voronoi([(r, a + turn) for r, a in points], "moscow:polar") for turn in (0, 101, 180)
    ]
    shapes = [sorted(sorted(edge.sites) for edge in diagram.edges) for diagram in diagrams]
    assert shapes[0] == shapes[1] == shapes[2]
    assert len({len(diagram.vertices) for diagram in diagrams}) == 1


@pytest.mark.once
def test_a_whole_integer_lattice_is_decided():
    assert_follows_the_formula(list(product(range(-3, 4), repeat=2)), False)


@pytest.mark.once
def test_exported_cells_form_a_coverage():
    assert_valid_coverage(seeded("lattice", 3)[0], "moscow")


@pytest.mark.parametrize("kind", ["lattice", "rings and rays", "one circle"])
def test_trees_and_neighbors(kind):
    points, polar = seeded(kind, 2)
    metric, places = xs.Moscow(polar), [moscow.place(point, polar) for point in points]
    length = sum(moscow.distance(places[p], places[q]) for p, q in xs.spanning_tree(points, metric))
    least = rectilinear.spanning_tree_length(
        [tuple(map(Fraction, point)) for point in points],
        lambda p, q: moscow.distance(moscow.place(p, polar), moscow.place(q, polar)),
    )
    assert abs(length - least) < 100
    for here, found in zip(places, xs.nearest_neighbors(points, metric), strict=True):
        assert places[found] == min((moscow.distance(here, p), p) for p in places if p != here)[1]


def test_relations_among_angles_and_radii_are_found():
    def at(x, y):
        return Polar(xs.Points([(x, y)])[0], xs.Moscow())

    def is_zero(*terms):
        total = 0
        for times, term in terms:
            total = expressions.add(total, expressions.multiply(times, term))
        return expressions.sign(total) == 0

    assert is_zero((1, at(2, 1).angle), (1, at(3, 1).angle), (-1, at(1, 1).angle))
    assert is_zero((4, at(5, 1).angle), (-1, at(239, 1).angle), (Fraction(-1, 4), expressions.pi()))
    assert is_zero((2, at(1, 2).angle), (1, at(-3, -4).angle), (-2, expressions.pi()))
    assert is_zero((at(1, 1).radius, at(1, 2).radius), (-1, at(1, 3).radius))
    assert not is_zero((1, at(10**60, 1).angle), (-1, at(10**60 + 1, 1).angle))


def test_only_the_graph_is_offered(tmp_path, capsys):
    points = [(0, 0), (2, 105), (5, 105)]
    for metric in ("moscow:polar", "composed:above=l1,below=linf"):
        graph = xs.delaunay(points, metric)
        assert {(0, 1), (1, 2)} <= set(map(tuple, graph.edges.tolist()))
        for name in ("simplices", "neighbors", "faces"):
            with pytest.raises(xs.InputError, match="may cross"):
                getattr(graph, name)
        with pytest.raises(xs.InputError, match="may cross"):
            xs.check(points, [], metric)
        (tmp_path / "p").write_text("0 0\n2 105\n5 105\n")
        for command in ("delaunay", "tree"):
            assert main([command, str(tmp_path / "p"), "--metric", metric]) == 0
            assert "1 2\n" in capsys.readouterr().out


def test_pickling_and_bad_input():
    diagram = xs.voronoi(seeded("rings and rays", 2)[0], "moscow:polar")
    assert pickle.loads(pickle.dumps(diagram)).vertices == diagram.vertices
    assert len(xs.voronoi([], "moscow").edges) == 0
    with pytest.raises(xs.InputError, match="point 1: the radius -1 is negative"):
        xs.voronoi([(1, 0), (-1, 0)], "moscow:polar")
    with pytest.raises(xs.InputError, match="centre"):
        xs.voronoi([], "moscow:1")


@pytest.mark.parametrize(
    ("points", "polar"),
    [([(0, 0), (1, 0), (0, -1), (-1, 1)], False), ([(4, -45), (1, 180), (0, 0), (1, 7)], True)],
)
def test_the_inner_cell_reaches_infinity_between_groups_across_the_seam(points, polar):
    assert_follows_the_formula(points, polar)


@pytest.mark.parametrize(
    ("points", "polar"),
    [
        ([(1, 4), (0, -5), (1, -3), (-1, -7)], False),
        ([(-4, -2), (-8, -3), (7, -5), (-5, -2)], False),
        ([(1, 20), (2, 0), (100, -1), (5, 150)], True),
    ],
)
def test_a_group_whose_sites_are_not_in_order_of_angle(points, polar):
    assert_follows_the_formula(points, polar)


def test_the_area_of_an_inner_cell_between_such_groups():
    diagram = xs.voronoi([(1, 4), (0, -5), (1, -3), (-1, -7)], "moscow")
    area = cells.area(diagram.cell(2, (-10, -10, 10, 10), tolerance=1e-3))
    assert float(area) == pytest.approx(102.7, abs=0.05)


@pytest.mark.parametrize("center", [-1e21, -1e40])
def test_far_from_the_centre_the_cells_are_those_of_l1(center):
    diagram = xs.voronoi([(1, 2), (7, 1), (4, 8), (9, 6)], xs.Moscow(center=(center, 0)))
    areas = [float(cells.area(diagram.cell(at, (0, 0, 10, 10)))) for at in range(4)]
    assert areas == pytest.approx([21.75, 21.75, 33.75, 22.75], abs=1e-3)


@pytest.mark.parametrize("e", [10**3, 10**9, 10**30])
def test_a_small_box_on_the_corner_where_a_border_meets_the_inner_circle(e):
    diagram = xs.voronoi([(0, e), (0, -e)], xs.Moscow(center=(-e * e, 3 * e)))
    areas = [float(cells.area(diagram.cell(at, (-1, -1, 1, 1), tolerance=1e-4))) for at in (0, 1)]
    assert areas == pytest.approx([2.875, 1.125], abs=1e-2)


@pytest.mark.parametrize("center", ["-1e21,1", "-1e40,0"])
def test_near_ties_about_a_far_centre_need_no_long_algebra(center):
    points = [(0, -4), (2, 3), (-2, 0), (0, -2), (3, 1), (-4, -1), (-1, 1)]
    diagram = xs.voronoi(points, f"moscow:{center}")
    assert [diagram.locate(probe) for probe in [(3, 3), (0, -9), (-9, -1)]] == [1, 0, 5]


@pytest.mark.once
def test_a_cluster_finer_than_doubles_takes_n_log_n_exact_tests(monkeypatch):
    rng, asked, sign = random.Random(0), [], MoscowGeometry._sign
    monkeypatch.setattr(MoscowGeometry, "_sign", lambda *given: asked.append(1) or sign(*given))
    points = [[start + Fraction(rng.random()) / 10**25 for start in (1, 30)] for _ in range(40)]
    count = len(xs.voronoi(points, "moscow:polar").vertices)
    assert count > 50 and len(asked) < 4 * count * math.log2(count)


def test_mirror_image_vertices_compare_equal():
    vertices = sorted(xs.voronoi([(1, 0), (3, 0), (2, 30), (2, -30)], "moscow:polar").vertices)
    assert any(p[0] == q[0] and p[1] < q[1] for p, q in pairwise(vertices))
    assert any(x == y for x, y in xs.voronoi([(0, 0), (2, 0), (2, 90)], "moscow:polar").vertices)


@pytest.mark.parametrize("metric", ["l3", "l1.5", "ellipse:2,1,1,0", "moscow", "moscow:polar"])
def test_the_users_gmpy2_settings_change_nothing(metric):
    def everything():
        points = [(1, 0), (1, "1/1000"), (2, 30), (3, 0)]
        diagram = xs.voronoi(points, metric)
        tree = xs.spanning_tree(points, metric).tolist() if "ellipse" not in metric else None
        return (
            diagram.vertices.astype(float).tolist(),
            diagram.cell(2, (0, 0, 9, 9), tolerance=1),
            tree,
        )

    expected = everything()
    with gmpy2.context(precision=5, emin=-8, trap_inexact=True):
        assert everything() == expected


def test_intervals_order_mirrored_events_as_the_algebra_does(monkeypatch):
    points = [(x + 0.5, y + 0.5) for x in range(-2, 3) for y in range(-1, 3)]
    quick = [step.sentence for step in xs.trace(points, "moscow").steps]
    monkeypatch.setattr(Shape, "delay", lambda *_: (0.0, math.inf))
    assert [step.sentence for step in xs.trace(points, "moscow").steps] == quick
