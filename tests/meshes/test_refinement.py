"""Refinement meets its bounds exactly, and moves no border."""

import json
import math
import pickle
import random
import runpy
from fractions import Fraction

import numpy as np
import pytest
import shapely

import exactsweep as xs
from exactsweep.cli import main
from tests.conftest import INTERPRETED, ROOT
from tests.soak.meshes import RefinementTrial, assert_refined

pytestmark = pytest.mark.filterwarnings("ignore:thin triangles")
PLATE = [[(0, 0), (8, 0), (8, 3), (0, 3)], [(1, 1), (2, 1.1), (1.3, 2)]]


@pytest.mark.parametrize("name", ["refinement", "refinement lattice"])
@pytest.mark.parametrize("count", [80, pytest.param(10_000, marks=pytest.mark.long)])
def test_tiny_drawings(name, count):
    for seed in range(3 if INTERPRETED else count):
        RefinementTrial(name, seed).run()


@pytest.mark.once
@pytest.mark.parametrize("count", [15, pytest.param(2000, marks=pytest.mark.long)])
def test_turned_lattice_polygons(count):
    for seed in range(count):
        rng = random.Random(seed)
        squares = [shapely.box(x, y, x + 1, y + 1) for x, y in rng.sample([*np.ndindex(5, 5)], 16)]
        turn = np.exp(1j * rng.uniform(0, 7)), np.exp(1j * np.pi / 4)
        shape = shapely.transform(
            shapely.union_all(squares),
            lambda xy, by=turn[seed % 5 == 0]: (xy.copy().view(complex) * by).view(float),
        )
        before = xs.triangulate(shape)
        assert_refined(before, after := before.refine(28), 28)
        assert not len(after.sharp_corners)


@pytest.mark.long
def test_the_public_polygons(data):
    shapes = [json.loads(path.read_text()) for path in sorted((data / "earcut").iterdir())]
    shapes += [[ring] for ring in json.loads((data / "slicer-rings.json").read_text())]
    shapes = [shapely.Polygon(each[0], each[1:]) for each in shapes if min(map(len, each)) > 2]
    given = [each for each in shapes if each.is_valid]
    given += [xs.read_points(path) for path in sorted((data / "triangle").glob("*.poly"))]
    assert len(given) > 20
    for each in given:
        before = (xs.constrained_delaunay if isinstance(each, xs.Points) else xs.triangulate)(each)
        assert_refined(before, before.refine(25), 25)


def test_a_bound_on_the_area_is_exact():
    half = xs.triangulate([(0, 0), (1, 0), (0, Fraction(2, 3))])
    assert len(half.refine(0, Fraction(1, 3)).simplices) == 1
    assert len(half.refine(0, Fraction(1, 3) - Fraction(1, 10**40)).simplices) > 1


def test_a_bound_on_the_angle_is_no_estimate():
    slope = math.tan(math.radians(25))
    for height, is_good in ((slope * (1 + 1e-15), True), (slope * (1 - 1e-15), False)):
        box = xs.triangulate([(0, 0), (1, 0), (1, height), (0, height)])
        assert (len(box.refine(25).simplices) == 2) == is_good


def test_a_sharp_corner_is_left_and_reported():
    before = xs.triangulate([(9, 0), (9, 1), (0, 0)])
    with pytest.warns(UserWarning, match="1 sharp corner, such as point 2"):
        assert_refined(before, after := before.refine(25), 25)
    assert after.sharp_corners.tolist() == [2]


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        ((30.5,), "from 0 to"),
        ((-1,), "from 0 to"),
        ((math.nan,), "min_angle"),
        ((20, 0), "positive"),
        ((20, "much"), "max_area"),
        ((20, 1e-9), "10,000,000"),
    ],
)
def test_bounds_that_are_refused(bounds, message):
    with pytest.raises(xs.InputError, match=message):
        xs.triangulate(PLATE).refine(*bounds)


def test_a_hopeless_channel_is_refused():
    with pytest.raises(xs.InputError, match="so close together"):
        xs.triangulate([(0, 0), (1, 0), (1, 1e-12), (0, 1e-12)]).refine()


@pytest.mark.parametrize("shape", [PLATE, [[(0, 0), (9, 0), ("9.1", "0.7")]]])
def test_it_is_stored_whole_and_can_be_refined_again(tmp_path, shape):
    first = xs.triangulate(shape).refine(20, 1)
    first.save(tmp_path / "mesh.json")
    loaded = xs.load(tmp_path / "mesh.json")
    assert list(loaded.points) == list(first.points)
    assert loaded.sharp_corners.tolist() == first.sharp_corners.tolist()
    for each in (first, loaded, pickle.loads(pickle.dumps(first))):
        assert_refined(each, each.refine(28, 0.5), 28, 0.5)


def test_the_command_line_and_the_heights_of_new_points(tmp_path, capsys):
    (source := tmp_path / "in.csv").write_text("x,y,z\n0,0,0\n8,0,16\n8,1,19\n0,1,3\n")
    for command in ("delaunay", "triangulate"):
        flags = ["--min-angle", "25", "--max-area", "0.3", "-o", str(tmp_path / "out.json")]
        assert main([command, str(source), *flags]) == 0
        mesh = xs.load(tmp_path / "out.json")
        assert_refined(xs.triangulate([(0, 0), (8, 0), (8, 1), (0, 1)]), mesh, 25, "0.3")
        places = mesh.points.astype(float)
        assert mesh.interpolate(places) == pytest.approx(places @ [2, 3])
    assert main(["delaunay", str(source), "--min-angle", "25", "--metric", "l1"]) == 2
    assert "need the metric l2" in capsys.readouterr().err


@pytest.mark.once
def test_finite_elements_converge_to_a_known_solution():
    example, errors = runpy.run_path(str(ROOT / "examples/poisson.py")), []
    for area in (0.016, 0.001):
        mesh, values = example["solve"](area)
        x, y = mesh.points.astype(float).T
        errors.append(abs(values - np.sin(x) * np.cos(y)).max())
    assert errors[1] < min(errors[0] / 8, 5e-4)
