import json
import pickle
import random
from dataclasses import astuple
from fractions import Fraction
from itertools import pairwise, product

import numpy as np
import pytest

import exactsweep as xs
from exactsweep.degeneracy.polygons.perturbed_pieces import PerturbedPieces
from exactsweep.diagram.edge_list import without_gaps
from exactsweep.metrics.choice import engine_for
from exactsweep.sweeps.wavefront import WavefrontSweep
from exactsweep.testing import GENERATORS, generate
from tests.brute_force import cells
from tests.brute_force import euclidean as brute
from tests.conftest import INTERPRETED
from tests.support.metrics import POLYGONS, STRAIGHT
from tests.support.peers import unordered

GRID = list(product(range(3), repeat=2))


def assert_cells_match(points, name, box):
    metric, reference = STRAIGHT[name]
    diagram, exact = xs.voronoi(points, metric), brute.exact(points)
    area = 0
    for index in range(len(points)):
        rings = diagram.cell(index, box)
        assert cells.canonical(rings) == cells.cell(exact, index, box, reference), (points, index)
        area += cells.area(rings) * int(diagram.representative[index] == index)
    assert area == (box[2] - box[0]) * (box[3] - box[1])
    return diagram


def assert_one_ring_for_each_site(halves):
    for site in set(halves.site):
        own = np.flatnonzero(halves.site == site).tolist()
        ring = [halves.next[own[0]]]
        while len(ring) < len(own):
            ring.append(halves.next[ring[-1]])
        assert sorted(ring) == own


def assert_structure_holds(diagram, reference):
    points, vertices, halves = list(diagram.points), list(diagram.vertices), diagram.half_edges
    assert len(set(vertices)) == len(vertices)
    assert diagram.vertices.astype(float).tolist() == [[float(x), float(y)] for x, y in vertices]
    assert_one_ring_for_each_site(halves)
    assert np.array_equal(halves.origin[halves.next], halves.origin[halves.twin])
    for edge in diagram.edges:
        probes = list(edge.points)
        assert len(set(probes)) == len(probes)
        probes += [((p[0] + q[0]) / 2, (p[1] + q[1]) / 2) for p, q in pairwise(edge.points)]
        for vertex, (x, y), way in (
            (edge.start, edge.points[0], edge.back_direction),
            (edge.end, edge.points[-1], edge.direction),
        ):
            assert vertices[vertex] == (x, y) if way is None else vertex == -1
            probes += [(x + 50 * way[0], y + 50 * way[1])] if way else []
        for probe in probes:
            owner = cells.owner(points, probe, reference)
            assert diagram.locate(probe) == owner
            assert len({reference.distance(points[at], probe) for at in (owner, *edge.sites)}) == 1


@pytest.mark.parametrize("name", STRAIGHT)
@pytest.mark.parametrize(
    "step", [101 if INTERPRETED else 13, pytest.param(1, marks=pytest.mark.long)]
)
def test_subsets_of_the_3_by_3_grid(name, step):
    for mask in range(1, 512, step):
        points = [site for bit, site in enumerate(GRID) if mask >> bit & 1]
        assert_cells_match(points, name, (-3, -2, 4, 6))


@pytest.mark.parametrize("name", STRAIGHT)
@pytest.mark.parametrize(
    "kind", ["lattice", "collinear", "random", "diagonal-ties", "tenths", "duplicates", "thirds"]
)
def test_seeded_sets_and_boxes(name, kind):
    for seed in range(1 if INTERPRETED else 4):
        rng = random.Random(seed)
        count = rng.randint(2, 13)
        if kind == "random":
            points = [(rng.uniform(0, 5), rng.uniform(0, 5)) for _ in range(count)]
        else:
            points = list(generate(kind, count, seed=seed))
        x, y = Fraction(rng.randint(-12, 12), 2), Fraction(rng.randint(-12, 12), 2)
        box = (
            (x, y, x + rng.randint(1, 9), y + rng.randint(1, 9)) if seed % 2 else (-30, -30, 40, 40)
        )
        assert_structure_holds(assert_cells_match(points, name, box), STRAIGHT[name][1])


@pytest.mark.parametrize("name", STRAIGHT)
@pytest.mark.parametrize(
    "kind", ["ulp-neighbors", "near-line", "big-integers", "magnitudes", "tilted-lattice"]
)
def test_extreme_sets(name, kind):
    for seed in range(1 if INTERPRETED else 2):
        assert_cells_match(list(generate(kind, 6, seed=seed)), name, (-9, -9, 30, 30))


@pytest.mark.parametrize("name", STRAIGHT)
def test_locate_on_a_fine_lattice_of_probes(name):
    metric, reference = STRAIGHT[name]
    points = list(generate("duplicates", 150, seed=1))
    diagram, rng = xs.voronoi(points, metric), random.Random(0)
    for _ in range(60):
        probe = Fraction(rng.randint(-10, 30), 2), Fraction(rng.randint(-10, 30), 2)
        assert diagram.locate(probe) == cells.owner(points, probe, reference)


def test_one_dimensional_pieces_have_an_owner_but_no_area():
    assert xs.voronoi([(0, 1), (1, 0), (0, 0)], "linf").locate((7, 7)) == 2
    assert xs.voronoi([(1, 0), (1, 2), (0, 1)], "l1").locate((9, 1)) == 2
    assert xs.voronoi([(0, 1), (1, 0), (0, 0)], "linf").cell(2, (2, 2, 9, 9)) == []


def test_a_box_can_cut_a_cell_in_two():
    diagram = assert_cells_match([(0, 0), (3, 0)], "linf", (2, -9, 3, 9))
    assert [len(diagram.cell(index, (2, -9, 3, 9))) for index in (0, 1)] == [2, 1]


@pytest.mark.parametrize("name", POLYGONS)
def test_the_dual_has_an_edge_for_each_border_and_left_turning_triangles(name):
    for seed in range(8):
        points = list(generate(["lattice", "far-offset"][seed % 2], 25, seed=seed))
        dual = xs.delaunay(points, POLYGONS[name][0], method="wavefront")
        diagram = xs.voronoi(points, POLYGONS[name][0])
        assert all(brute.turn(*(points[at] for at in row)) > 0 for row in dual.simplices)
        assert {tuple(sorted(e.sites)) for e in diagram.edges} <= set(
            map(tuple, dual.edges.tolist())
        )
        assert len(points) - len(dual.edges) + len(dual.simplices) == 1
        assert sum(len(face) - 2 for face in dual.faces) == len(dual.simplices)


@pytest.mark.parametrize("kind", GENERATORS)
def test_skyum_and_fortune_agree(kind):
    for seed, count in enumerate([0, 1, 2, 3, 5, 9, *([14] if INTERPRETED else [20, 200])]):
        points = generate(kind, count, seed=seed)
        first, second = (xs.delaunay(points, method=name) for name in ("skyum", "fortune"))
        assert unordered(first.simplices) == unordered(second.simplices)
        assert np.array_equal(first.edges, second.edges)
        first, second = (xs.voronoi(points, method=name) for name in ("skyum", "wavefront"))
        assert np.array_equal(first.half_edges, second.half_edges)
        assert first.vertices == second.vertices


@pytest.mark.parametrize("name", ["l2", "hexagon"])
def test_diagrams_pickle(name):
    diagram = xs.voronoi(generate("lattice", 12), STRAIGHT[name][0])
    assert diagram.locate((1, 1)) >= 0
    copy = pickle.loads(pickle.dumps(diagram))
    assert copy.edges == diagram.edges and copy.locate((1, 1)) == diagram.locate((1, 1))
    assert not copy.half_edges.flags.writeable


@pytest.mark.parametrize(
    ("corners", "reason"),
    [
        ([(1, 0), (0, 1)], "three corners"),
        ([(1, 1), (2, 2), (-1, -1)], "not convex|three corners"),
        ([(2, 0), (0, 2), (-2, 0), (0, -2), (0.5, -0.5)], "not convex at corner 4"),
        ([(10, 0), (-8, 6), (3, -9), (3, 9), (-8, -6)], "more than once"),
        ([(0, 0), (1, 0), (0, 1)], "origin"),
        ([(1, 1), (2, 1), (1, 2)], "origin"),
        ([(x, x * x - 5) for x in range(-40, 40)], "at most 64"),
        ([(1, "a"), (0, 1), (-1, -1)], "corners: point 0"),
    ],
)
def test_bad_polygons_are_refused_with_the_reason(corners, reason):
    with pytest.raises(xs.InputError, match=reason):
        xs.Polygon(corners)


def test_a_polygon_may_be_written_either_way_round():
    name = xs.voronoi([], xs.Polygon([(2, -1), (-1, "-1/2"), (0, 2), (1, 0.5), (2, -1)])).metric
    assert name == xs.voronoi([], "polygon:2,-1;0,2;-1,-1/2").metric == xs.voronoi([], name).metric


@pytest.mark.parametrize(
    "call",
    [
        lambda v: v.cell(5, (0, 0, 1, 1)),
        lambda v: v.cell(0, (0, 0, 0, 1)),
        lambda v: v.cell(0, (0, 1)),
        lambda v: v.cell(0, (0, 0, 1, "x")),
        lambda v: v.locate((1,)),
    ],
)
def test_bad_questions_are_bad_input(call):
    with pytest.raises(xs.InputError):
        call(xs.voronoi([(0, 0), (1, 1)]))


def test_triangles_own_sample(data):
    diagram = xs.voronoi(xs.read_points(data / "triangle/dots.node"))
    assert (len(diagram.vertices), len(diagram.edges)) == (187, 286)


def assert_valid_coverage(points, metric):
    shapely = pytest.importorskip("shapely")
    doubles = np.asarray(xs.Points(points), float)
    margin = np.ptp(doubles) or 1
    box = (*(doubles.min(axis=0) - margin), *(doubles.max(axis=0) + margin))
    diagram = xs.voronoi(points, metric)
    shapes = diagram.to_shapely(box)
    assert len(shapes) == len(points)
    shapes = [shapes[index] for index in set(diagram.representative) if not shapes[index].is_empty]
    assert shapely.is_valid(shapes).all() and shapely.coverage_is_valid(shapes)
    union = shapely.coverage_union_all(shapes)
    assert union.equals(shapely.box(*union.bounds))
    assert union.bounds == box


@pytest.mark.parametrize("name", ["l2", "l1", "triangle"])
@pytest.mark.parametrize(
    "kind", ["rounded-circle", "tilted-lattice", "tenths", "ulp-neighbors", "near-line", "lattice"]
)
def test_exported_cells_form_a_coverage(name, kind):
    for seed in range(1 if INTERPRETED else 3):
        assert_valid_coverage(generate(kind, 30, seed=seed), STRAIGHT[name][0])


@pytest.mark.parametrize("way", [1, -1])
def test_a_box_of_doubles_comes_back_as_given(way):
    shapely = pytest.importorskip("shapely")
    points = way * np.array([
        (-0.0903510520600683, 0.3999255657514219), (-0.08031204627561628, 0.41731363382757064),
        (-0.07027304049116424, 0.3999255657514219), (-0.05019502892226017, 0.3999255657514219),
        (-0.040156023137807764, 0.4173136338275707),
    ])[:, ::way]  # fmt: skip
    box = shapely.MultiPoint(points).bounds
    shapes = xs.voronoi(points).to_shapely(box)
    assert shapely.coverage_is_valid(shapes) and shapely.is_valid(shapes).all()
    assert shapely.coverage_union_all(shapes).equals(shapely.box(*box))
    assert shapely.covers(shapes, shapely.points(points)).all()


def test_exported_cells_are_valid_to_geos_at_any_ratio_of_scale():
    assert_valid_coverage([(-1, 0), (0, 2 * 10**36), (-2, 1), (2, -2)], STRAIGHT["hexagon"][0])


def test_exported_cells_of_reported_faults(data):
    for report in json.loads((data / "reported-faults.json").read_text()):
        for name in ("l2", "l1", "hexagon"):
            assert_valid_coverage(report["points"], STRAIGHT[name][0])
            assert_valid_coverage(np.array(report["points"], float), STRAIGHT[name][0])


def test_a_wave_born_over_a_whole_wedge_does_not_vanish_at_birth():
    assert_cells_match(list(generate("rounded-circle", 12, seed=32)), "wedge", (-99, -99, 99, 99))


class Shuffled(PerturbedPieces):
    """Takes simultaneous events in a seeded random order."""

    def vanish(self, event, a, b, c):
        self.lot[event] = self.rng.random()
        return super().vanish(event, a, b, c)

    def earlier(self, event, other):
        if super().earlier(event, other) or super().earlier(other, event):
            return super().earlier(event, other)
        return self.lot[event] < self.lot[other]


def assert_any_order_of_simultaneous_events_will_do(points, metric, seed):
    geometry, _ = engine_for(metric).geometry(xs.Points(points))
    shuffled = Shuffled(geometry.pieces, geometry.sites)
    shuffled.rng, shuffled.lot = random.Random(seed), {}
    first, second = (
        without_gaps(WavefrontSweep(predicates, geometry.sites.count).run())
        for predicates in (geometry.predicates, shuffled)
    )
    assert unordered(first.triples) == unordered(second.triples)
    assert unordered(first.pairs()) == unordered(second.pairs())


@pytest.mark.parametrize("name", [name for name in STRAIGHT if name != "l2"])
def test_simultaneous_events_may_go_in_any_order(name):
    for seed in range(4 if INTERPRETED else 120):
        points = generate(GENERATORS[seed % 12], 3 + seed % 17, seed=seed)
        assert_any_order_of_simultaneous_events_will_do(points, STRAIGHT[name][0], seed)


def test_edges_are_plain_records_and_also_arrays():
    edges = xs.voronoi([(0, 0), (2, 0), (0, 2), (0, 0), (3, 3)]).edges
    assert edges.sites.tolist() == [list(each.sites) for each in edges]
    assert edges.ends.tolist() == [[each.start, each.end] for each in edges]
    for at, edge in enumerate(edges):
        assert pickle.loads(pickle.dumps(edge)) == edges[at] == type(edge)(*astuple(edge))
        assert hash(edge) == hash(edges[at - len(edges)]) and "points=" in repr(edge)
    assert edges[1:3] == list(edges)[1:3] and not hasattr(edges[0], "length")
